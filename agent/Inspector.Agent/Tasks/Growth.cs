using System.Diagnostics;

namespace Inspector.Agent.Tasks;

/// <summary>Compares each snapshot of one connection with those before it.</summary>
internal sealed class Growth
{
    private Dictionary<string, Trend>? _trends;
    private long _last;

    /// <summary>Fills in each group's change, and warns of those that have only ever grown lately.</summary>
    public List<TaskWarning> Compare(List<TaskGroup> groups)
    {
        var now = Stopwatch.GetTimestamp();
        Dictionary<string, Trend> trends = [];
        List<TaskWarning> warnings = [];
        for (var i = 0; i < groups.Count; i++)
        {
            var (key, count) = (groups[i].Key, groups[i].Count);
            var before = _trends is null ? new Trend(count, count, now, 0) : _trends.GetValueOrDefault(key) ?? new Trend(0, 0, _last, 0);
            var trend = trends[key] = count < before.Count ? new Trend(count, count, now, 0) : before with { Count = count, Rises = before.Rises + (count > before.Count ? 1 : 0) };
            groups[i] = groups[i] with { Change = count - before.Count };
            if (trend.Rises < Limits.GrowthRises) continue;

            var seconds = Math.Ceiling(Stopwatch.GetElapsedTime(trend.Since, now).TotalSeconds);
            warnings.Add(new TaskWarning
            {
                Kind = TaskWarningKind.Growing,
                Message = FormattableString.Invariant($"A group keeps growing: from {trend.From:N0} to {count:N0} stacks in {seconds:N0} s, all {groups[i].State}."),
                Groups = [key],
            });
        }

        (_trends, _last) = (trends, now);
        return warnings;
    }

    /// <summary>Since the group last shrank.</summary>
    private sealed record Trend(long Count, long From, long Since, int Rises);
}
