using Inspector.Cli.Output;

namespace Inspector.Cli.Tasks;

/// <param name="Group">As the agent has sent it.</param>
/// <param name="Stack">Its frames, by the same indexes. A join is a link.</param>
/// <param name="Origin">Where it was scheduled.</param>
/// <param name="Awaited">What its first stack waits for.</param>
/// <param name="Locals">Of that stack, by the index of the frame.</param>
internal sealed record GroupReport(TaskGroup Group, MappedStack Stack, MappedStack? Origin, Grip? Awaited, Dictionary<int, ValueTree> Locals);

internal sealed record TaskReport(TaskSnapshot Snapshot, List<GroupReport> Groups, List<(TaskWarning Warning, MappedStack? Stack)> Warnings);

/// <summary>Maps a snapshot's frames, and asks for the values that will be printed.</summary>
internal sealed class TaskReader(AttachedTarget target, TasksFront tasks, StackMapper stacks)
{
    private static readonly CodeLocation Nowhere = new() { Module = "", Token = 0 };

    public required string Filter { get; init; }

    public required bool ReadsLocals { get; init; }

    public required bool AllFrames { get; init; }

    public async Task<TaskReport> ReadAsync(TaskSnapshot snapshot)
    {
        List<GroupReport> groups = [];
        foreach (var group in snapshot.Groups)
        {
            var report = new GroupReport(group, new MappedStack([.. group.Frames.Select(Map)], group.Omitted), group.Origin is { } origin ? stacks.Map(origin) : null, null, []);
            if (Matches(report)) groups.Add(await AddValuesAsync(report));
        }

        return new TaskReport(snapshot, groups, [.. snapshot.Warnings.Select(warning => (warning, warning.Stack is { } stack ? stacks.Map(stack) : null))]);
    }

    // The app runs on, so a stack may have finished since the snapshot.
    private static async Task<Member?> IfStillThere(Task<Member> asked)
    {
        try
        {
            return await asked;
        }
        catch (InspectorException error) when (error.Code == ErrorCode.NotFound)
        {
            return null;
        }
    }

    private (Frame, bool) Map(AsyncFrame frame) => frame.Code is { } code && stacks.Store.Map(code) is var mapped
        ? (mapped, stacks.Ignored.Hides(mapped))
        : (new Frame { Code = Nowhere, Name = "in " + frame.Join, Owner = CodeOwner.Unknown, Link = true }, false);

    private bool Matches(GroupReport report)
    {
        if (Filter.Length == 0) return true;
        var text = string.Join('\n', report.Stack.Frames.Concat(report.Origin?.Frames ?? []).Select(line => $"{line.Frame.Name} {StackText.Where(line.Frame)}").Append(report.Group.State));
        return Words.Fit(Filter, text);
    }

    private async Task<GroupReport> AddValuesAsync(GroupReport report)
    {
        var (key, pool) = (report.Group.Key, await target.Target.CreatePoolAsync());
        var awaited = report.Group.Awaited > 0 ? await IfStillThere(tasks.AwaitedAsync(key, 0, pool)) : null;
        for (var index = 0; ReadsLocals && index < report.Stack.Frames.Count; index++)
        {
            var (frame, isIgnored) = report.Stack.Frames[index];
            if (frame.Link || (isIgnored && !AllFrames && report.Stack.Place is not null)) continue;
            report.Locals[index] = await IfStillThere(tasks.LocalsAsync(key, 0, index, pool, frame.OutOfScope)) is { } locals
                ? await ValueReader.ReadAsync(target, locals)
                : new ValueTree(new Member { Name = "", Kind = MemberKind.Root, Path = "" }) { Note = "The method has gone on since the snapshot." };
        }

        await new PoolFront(target.Connection, pool).ReleaseAsync();
        return report with { Awaited = awaited?.Value };
    }
}
