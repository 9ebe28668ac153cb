namespace Inspector.Tests.Tasks;

public sealed class TaskWarningTests
{
    [Fact]
    public async Task A_cycle_of_awaits_is_named_and_listed_first()
    {
        using var pending = await Pending.StartAsync(["Orders 5", "Cycle"]);
        var snapshot = await pending.SnapshotAsync();
        var warning = Assert.Single(snapshot.Warnings);
        Assert.Equal((TaskWarningKind.Cycle, snapshot.Groups[0].Key), (warning.Kind, Assert.Single(warning.Groups)));
        Assert.Matches("^1 Cycle: (PingAsync PongAsync|PongAsync PingAsync)$", pending.Tell(snapshot.Groups[0]));
    }

    [Theory]
    [InlineData(8)]
    [InlineData(10)]
    public async Task A_thread_that_is_blocked_on_a_task_comes_with_its_stack(int runtime)
    {
        using var pending = await Pending.StartAsync(["Block"], runtime);
        var snapshot = await pending.SnapshotAsync(taken => taken.Warnings is [{ Groups: [_] }]);
        var warning = snapshot.Warnings[0];
        Assert.Equal("1 CompletionSource: AskAsync a blocked thread", pending.Tell(Assert.Single(snapshot.Groups)));
        Assert.Equal(TaskWarningKind.BlockedThread, warning.Kind);
        Assert.Contains("reporter", warning.Message, StringComparison.Ordinal);
        Assert.Contains("Waiter.Troubles.WaitForAnswer", warning.Stack!.Frames.Select(frame => pending.Map(frame).Member));
    }

    [Fact]
    public async Task A_starved_pool_is_told_with_its_queue()
    {
        using var pending = await Pending.StartAsync(["Starve"]);
        var snapshot = await pending.SnapshotAsync(taken => taken.Warnings.Any(warning => warning.Message.Contains("2 of its 2", StringComparison.Ordinal)));
        Assert.Contains("3 work items", Assert.Single(snapshot.Warnings, warning => warning.Kind == TaskWarningKind.StarvedPool).Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_group_that_keeps_growing_is_told_and_a_steady_one_is_not()
    {
        using var pending = await Pending.StartAsync(["Leaves", "Orders 1"]);
        Assert.All((await pending.SnapshotAsync()).Groups, group => Assert.Equal(0, group.Change));
        for (var rise = 1; rise <= Limits.GrowthRises; rise++)
        {
            await pending.App.AskAsync("Orders 2");
            var snapshot = await pending.SnapshotAsync();
            var grown = Assert.Single(snapshot.Groups, group => group.Change != 0);
            Assert.Equal(($"{1 + (2 * rise)} CompletionSource: PlaceAsync", 2), (pending.Tell(grown), grown.Change));
            Assert.Equal(rise == Limits.GrowthRises ? [(TaskWarningKind.Growing, grown.Key)] : [], snapshot.Warnings.Select(warning => (warning.Kind, warning.Groups[0])));
        }
    }
}
