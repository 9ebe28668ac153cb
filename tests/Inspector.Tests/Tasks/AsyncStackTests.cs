namespace Inspector.Tests.Tasks;

public sealed class AsyncStackTests
{
    public static TheoryData<int, string> Builds => new() { { 8, "Waiter" }, { 9, "Waiter" }, { 10, "Waiter" }, { 11, "Waiter" }, { 10, "WaiterDebug" } };

    [Theory]
    [MemberData(nameof(Builds))]
    public async Task Each_leaf_says_what_it_waits_for(int runtime, string name)
    {
        using var pending = await Pending.StartAsync(["Leaves"], runtime, name);
        var snapshot = await pending.SnapshotAsync();
        var groups = snapshot.Groups.ToDictionary(group => pending.Tell(group).Replace("Task.WaitAsync ", "").Replace("runtime async ", ""));
        Assert.Equal(
            [
                "1 Channel: ReadAllAsync", "1 Channel: ReadAsync", "1 Channel: WriteAsync", "1 CompletionSource: AskAsync", "1 Delay: SleepAsync", "1 Delay: TickAsync",
                "1 Semaphore: EnterOrStopAsync", "1 Socket: ReceiveAsync", "3 Semaphore: EnterAsync",
            ],
            groups.Keys.Order(StringComparer.Ordinal));
        Assert.Null(snapshot.Incomplete);
        Assert.Empty(snapshot.Warnings);

        // From .NET 11 on, the framework's own methods are runtime async.
        Assert.Equal(runtime >= 11, groups["1 Semaphore: EnterOrStopAsync"].Incomplete is not null);
        Assert.Null(groups["3 Semaphore: EnterAsync"].Incomplete);
        Assert.Equal("waiting for room in a channel", groups["1 Channel: WriteAsync"].State);
        Assert.Equal((1, 3), (groups["3 Semaphore: EnterAsync"].Awaited, groups["3 Semaphore: EnterAsync"].Samples));

        // One object has one handle in a pool, so these are the app's very objects.
        foreach (var (group, path) in new[]
        {
            ("3 Semaphore: EnterAsync", "Gate"), ("1 Semaphore: EnterOrStopAsync", "Gate"), ("1 Channel: ReadAsync", "Empty"), ("1 Channel: ReadAllAsync", "Empty"),
            ("1 Channel: WriteAsync", "Full"), ("1 CompletionSource: AskAsync", "Answer"), ("1 Socket: ReceiveAsync", "Sockets[1]"),
        })
        {
            var expected = await pending.Target.Target.ResolveAsync("Waiter.Scenes." + path, pending.Pool);
            Assert.Equal((group, expected.Value!.Actor), (group, (await pending.Tasks.AwaitedAsync(groups[group].Key, 0, pending.Pool)).Value!.Actor));
        }

        Assert.Empty((await pending.Target.Target.StatusAsync()).Log);
    }

    [Theory]
    [MemberData(nameof(Builds))]
    public async Task Stacks_go_through_every_kind_of_join(int runtime, string name)
    {
        using var pending = await Pending.StartAsync(["Joins"], runtime, name);
        var snapshot = await pending.SnapshotAsync(taken => taken.Groups.Sum(group => group.Count) == (runtime < 11 ? 12 : 13) && taken.Groups.All(group => group.Wait is AwaitKind.CompletionSource or AwaitKind.Delay));
        string[] loop = runtime < 11
            ? ["2 CompletionSource: AskAsync LoopAsync Parallel.ForEachAsync LoopAsync"]
            : ["2 CompletionSource: AskAsync LoopAsync runtime async", "1 CompletionSource: LoopAsync"];
        string[] expected =
            [
                "1 CompletionSource: AskAsync Continue",
                "1 CompletionSource: AskAsync NumbersAsync IterateAsync",
                "1 CompletionSource: AskAsync PooledAsync ConvertAsync",
                "1 CompletionSource: AskAsync PooledAsync MiddleAsync ValueAsync",
                "1 CompletionSource: AskAsync Task.Run RunAsync",
                "1 CompletionSource: AskAsync Task.WhenAny AnyAsync",
                "1 Delay: SleepAsync Task.WhenAll AllAsync",
                "1 Delay: SleepAsync Task.WhenAny AnyAsync",
                .. loop,
                "2 CompletionSource: AskAsync Task.WhenAll AllAsync",
            ];
        Assert.Equal(expected.Order(StringComparer.Ordinal), snapshot.Groups.Select(pending.Tell).Order(StringComparer.Ordinal));
    }

    [Theory]
    [InlineData("Waiter")]
    [InlineData("WaiterDebug")]
    public async Task A_frame_has_the_line_of_its_await_and_the_locals_in_scope_there(string name)
    {
        using var pending = await Pending.StartAsync(["Orders 3"], name: name);
        var first = Assert.Single((await pending.SnapshotAsync()).Groups);
        Assert.Equal(("Waiter.Shop.PlaceAsync(int)", Pending.LineOf("first")), (pending.Map(first.Frames[0].Code).Name, pending.Map(first.Frames[0].Code).Source?.Line));
        List<Dictionary<string, string>> calls = [await pending.LocalsAsync(first, 0, 0), await pending.LocalsAsync(first, 0, 1), await pending.LocalsAsync(first, 0, 2)];
        Assert.Equal(["0 100 \"order 0\"", "1 101 \"order 1\"", "2 102 \"order 2\""], calls.Select(locals => $"{locals["id"]} {locals["early"]} {locals["note"]}").Order());
        Assert.Contains("corner", calls[0]["this"], StringComparison.Ordinal);
        Assert.All(calls[0].Keys, local => Assert.Matches("^[a-z]+$", local));

        // A task resumes only its first waiter at once, and leaves the others to the thread pool.
        await pending.App.AskAsync("Advance");
        Exception? refusal = null;
        await Wait.Until(async () => (refusal = await Record.ExceptionAsync(() => pending.LocalsAsync(first, 0))) is not null);
        Assert.Contains("has gone on", Assert.IsType<InspectorException>(refusal).Message, StringComparison.Ordinal);
        var second = (await pending.SnapshotAsync(taken => taken.Groups is [{ Count: 3 }])).Groups[0];
        Assert.Equal([Pending.LineOf("ask"), Pending.LineOf("second")], second.Frames.Select(frame => pending.Map(frame.Code).Source?.Line));
        var later = await pending.LocalsAsync(second, 1);
        Assert.StartsWith("List<string>(2)", later["lines"], StringComparison.Ordinal);
        Assert.DoesNotContain("early", later.Keys);
    }

    [Fact]
    public async Task A_snapshot_keeps_nothing_alive_and_refuses_what_it_does_not_have()
    {
        using var pending = await Pending.StartAsync(["Orders 1"]);
        var group = Assert.Single((await pending.SnapshotAsync()).Groups);
        Assert.Equal(ErrorCode.NotFound, (await Assert.ThrowsAsync<InspectorException>(() => pending.Tasks.AwaitedAsync("nothing", 0, pending.Pool))).Code);
        Assert.Equal(ErrorCode.NotFound, (await Assert.ThrowsAsync<InspectorException>(() => pending.Tasks.AwaitedAsync(group.Key, -1, pending.Pool))).Code);
        Assert.Equal(ErrorCode.BadRequest, (await Assert.ThrowsAsync<InspectorException>(() => pending.Tasks.LocalsAsync(group.Key, 0, 1, pending.Pool))).Code);

        Assert.Equal("alive", await pending.App.AskAsync("Collect"));
        await pending.App.AskAsync("Advance");
        await pending.App.AskAsync("Finish");
        await Wait.Until(async () => await pending.App.AskAsync("Collect") == "gone");
        Assert.Empty((await pending.SnapshotAsync()).Groups);
    }

    [Fact]
    public async Task A_very_deep_stack_is_cut_and_exponentially_many_are_counted()
    {
        using var pending = await Pending.StartAsync(["Deep 20000", "Diamonds 40"]);
        var snapshot = await pending.SnapshotAsync();
        Assert.Equal([(1L << 40, 81, 0), (1, Limits.TaskFrames, 20_000 - Limits.TaskFrames)], snapshot.Groups.Select(group => (group.Count, group.Frames.Count, group.Omitted)));
        Assert.Equal(20_081, snapshot.Methods);
    }

    [Theory]
    [InlineData("0")]
    [InlineData("1")]
    public async Task Walks_among_background_collections_leave_the_heap_sound(string server)
    {
        using var pending = await Pending.StartAsync(["Churn"], variables: ["DOTNET_gcServer=" + server, "DOTNET_gcConcurrent=1"]);
        for (var walk = 0; walk < 10; walk++) Assert.Null((await pending.SnapshotAsync(taken => taken.Methods > 0)).Incomplete);
        Assert.Equal("gone", await pending.App.AskAsync("Collect"));
    }
}
