using static Inspector.Tests.Probes.Probing;

namespace Inspector.Tests.Probes;

public sealed class ConditionTests
{
    // Of the orders 1 to 4, whose totals are 50 times that. Each is tried as it is, and again with a call in front that only the guard can make.
    private static readonly (string When, int[] Ids)[] Cases =
    [
        ("order.Total > 100", [3, 4]),
        ("order.Total <= 100.5m && count != -1", [2]),
        ("order.Id >= 3.5 || order.Id == 1", [1, 4]),
        ("!(count < -2) && order.Stage == Stage.Paid", [1]),
        ("order.Note == \"gift\"", [2]),
        ("order.Note != null && order.Note.Length == 4 || null != order.Parent", [2, 3]),
        ("order.Parent?.Id == 0", [3]),
        ("order.WithTax > 200", [4]),
        ("result == \"2x-2\"", [2]),
        ("duration >= 0 && exception == null && $result.StartsWith('4')", [4]),
        ("Cells.Length == order.Id", [2]),
    ];

    [Fact]
    public async Task The_compiled_and_the_guarded_way_give_the_same_answers()
    {
        using var probing = await StartAsync();
        await probing.App.AskAsync("All");
        await probing.SetAsync([.. Cases.SelectMany(one => (string[])[one.When, $"order.Id.Equals(0) || ({one.When})"]).Select(when => Watch("Shapes.Place", when))]);
        await probing.App.AskAsync("Orders 4");
        var report = await probing.Front.ReportAsync();
        Assert.All(report.Probes, status => Assert.Equal((4, ""), (status.Calls, string.Concat(status.Notes))));

        var hits = (await probing.Hits.RestAsync()).ToLookup(hit => int.Parse(hit.Hit!.Probe, null), hit => -int.Parse(hit.Values![1].Value.Text!, null));
        Assert.All(Enumerable.Range(0, 2 * Cases.Length), index => Assert.Equal($"{Cases[index / 2].When}: {string.Join(' ', Cases[index / 2].Ids)}", $"{Cases[index / 2].When}: {string.Join(' ', hits[index])}"));
    }

    [Theory]
    [InlineData("order.Look()", 4, "would write")]
    [InlineData("order.Parent.Id == 1", 3, "`Parent` is null")]
    [InlineData("ordr.Id == 1", 4, "no variable or member `ordr`")]
    [InlineData("order.Id", 4, "gave no `bool`")]
    public async Task One_that_gives_no_answer_changes_nothing_and_says_why(string when, long undecided, string why)
    {
        using var probing = await StartAsync();
        await probing.SetAsync(Watch("Shapes.Place", when));
        Assert.Equal("0", await probing.App.AskAsync("Orders 4"));
        var status = await probing.StatusAsync();
        Assert.Equal((4, 0, undecided), (status.Calls, status.Hits, status.Undecided));
        Assert.Contains(why, Assert.Single(status.Notes), StringComparison.Ordinal);
    }
}
