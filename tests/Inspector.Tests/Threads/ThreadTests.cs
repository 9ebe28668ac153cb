namespace Inspector.Tests.Threads;

public sealed class ThreadTests
{
    private const string Worker = ".NET TP Worker";

    private static readonly int SecondLock = 1 + Array.FindIndex(File.ReadAllLines(Path.Combine(Checkout.Root, "tests", "targets", "Knots", "Tangles.cs")), line => line.Contains("// The second lock.", StringComparison.Ordinal));

    [Theory]
    [InlineData(8)]
    [InlineData(9)]
    [InlineData(10)]
    [InlineData(10, "DOTNET_TieredCompilation=0", "DOTNET_ReadyToRun=0")]
    [InlineData(11)]
    public async Task Every_kind_of_wait_is_told_with_its_object_and_owner_and_deadlocks_are_named(int runtime, params string[] variables)
    {
        using var knots = await Knots.StartAsync(runtime, ["Transfers", "Mixed", "OverTasks", "Joins", "Mutexes", "Waits", "Compact"], variables);

        // Fully optimised code has Join inlined, and no frame of it to look in.
        var join = variables is not [] ? "Unknown ? []" : runtime >= 10 ? "Join Thread [is joined]" : "Join ? []";
        string[] deadlocks =
        [
            $"{Worker} + waits for all", $"{Worker} + waits for task", .. runtime >= 11 ? ["first mutex + second mutex"] : Array.Empty<string>(),
            "has lock + has monitor + has read lock", .. join.Contains("is joined", StringComparison.Ordinal) ? ["is joined + joins"] : Array.Empty<string>(), "to north + to south",
        ];
        await knots.ReadUntilAsync(() => knots.Report.Deadlocks.Count >= deadlocks.Length && knots["orphan"].Wait is not null && knots["\e[2J<b>"].Wait is not null);

        // What was found must still be found, and be the same, once the collector has moved it.
        await knots.App.AskAsync("Compact");
        await knots.ReadAsync();
        Assert.Equal(deadlocks, knots.Deadlocks);
        Assert.Equal("""Monitor Account { Holder = "south", Balance = 100 } [to north]""", knots.WaitOf("to south"));
        Assert.Equal("""Monitor Account { Holder = "north", Balance = 100 } [to south]""", knots.WaitOf("to north"));
        Assert.Equal(runtime == 8 ? "Monitor object [has lock]" : "Lock Lock [has lock]", knots.WaitOf("has monitor", preview: false));
        Assert.Equal("WriteLock ReaderWriterLockSlim [has read lock]", knots.WaitOf("has lock", preview: false));
        Assert.Equal("ReadLock ReaderWriterLockSlim [has write lock]", knots.WaitOf("wants to read", preview: false));
        Assert.Equal($"Task Task (Running) [{Worker}]", knots.WaitOf("waits for task"));
        Assert.Equal(join, knots.WaitOf("joins", preview: false));
        Assert.Equal("""Pulse Account { Holder = "pulsed", Balance = 100 } []""", knots.WaitOf("pulse"));
        Assert.Equal("Semaphore SemaphoreSlim []", knots.WaitOf("semaphore", preview: false));
        Assert.Equal("Event ManualResetEventSlim []", knots.WaitOf("event", preview: false));
        Assert.Equal("Task Task<Account> (WaitingForActivation) []", knots.WaitOf("task"));
        Assert.Equal("Handle ? []", knots.WaitOf("handle"));
        Assert.Equal("Monitor Account [Inspector sleeper]", knots.WaitOf("timed", preview: false));
        Assert.Equal(["timed"], knots.Threads.Where(thread => thread.Wait?.Timeout == 3_600_000).Select(thread => thread.Name));
        Assert.Equal(["orphan"], knots.Threads.Where(thread => thread.Wait?.Abandoned == true).Select(thread => thread.Name));
        Assert.Equal(knots["deep"].Wait!.ObjectNumber, knots["has write lock"].Wait!.ObjectNumber);
        Assert.NotEqual(knots["deep"].Wait!.ObjectNumber, knots["event"].Wait!.ObjectNumber);

        var behind = knots.GroupOf("auditor 0");
        Assert.All(["auditor 1", "auditor 2"], name => Assert.Same(behind, knots.GroupOf(name)));
        Assert.NotSame(behind, knots.GroupOf("timed"));
        Assert.Equal((ThreadActivity.Blocked, false), (behind.State, behind.Deadlocked));
        Assert.True(knots.GroupOf("to south").Deadlocked);
        Assert.Equal(ThreadActivity.Sleeping, knots.GroupOf("Inspector sleeper").State);
        Assert.Equal(ThreadActivity.Idle, knots.GroupOf(".NET TP Gate").State);
        Assert.Equal(["Inspector sleeper"], knots.Threads.Select(thread => thread.Name).Where(name => name?.StartsWith("Inspector", StringComparison.Ordinal) == true));
        Assert.All(knots.Threads, thread => Assert.Equal((thread.Name == Worker, thread.SystemId == knots.App.Pid, !thread.Main), (thread.Pool, thread.Main, thread.Background)));
        await knots.ReadUntilAsync(() => knots.Report.Groups.Single(group => group.Threads[0].Main).State == ThreadActivity.Native);

        var top = (await knots.OwnFramesAsync(knots.GroupOf("to south")))[0];
        Assert.Equal(("Knots.Tangles.Transfer", SecondLock), (top.Member, top.Source!.Line));
        Assert.Equal(Limits.StackFrames, knots.GroupOf("deep").Stack.Frames.Count);
        Assert.InRange(knots.GroupOf("deep").Stack.Omitted, 400, 420);

        var members = await new ObjectFront(knots.Target.Connection, knots["semaphore"].Wait!.Object!.Actor!).ListAsync(knots.Pool, raw: true);
        Assert.Equal("77", members.Members.Single(member => member.Name == "m_maxCount").Value!.Text);
        Assert.Equal("0", await knots.App.AskAsync("Thrown"));
        Assert.Empty((await knots.Target.Target.StatusAsync()).Log);
    }

    [Theory]
    [InlineData(8)]
    [InlineData(10)]
    public async Task A_starved_pool_is_one_group_and_a_busy_thread_is_running(int runtime)
    {
        using var knots = await Knots.StartAsync(runtime, [$"Starve {Environment.ProcessorCount + 2}", "Spin"]);
        await knots.ReadUntilAsync(() => knots.Threads.Count(thread => thread is { Pool: true, Wait.Kind: WaitKind.Task }) == Environment.ProcessorCount + 2 && knots.GroupOf("spinner").Stack.Frames.Count > 0);

        var pool = knots.Report.Groups.Single(group => group.Threads[0].Pool);
        Assert.Equal("Knots.Tangles.BlockOn", (await knots.OwnFramesAsync(pool))[0].Member);
        Assert.Single(pool.Threads.Select(thread => thread.Wait!.Object!.Actor).Distinct());
        Assert.Equal(ThreadActivity.Running, knots.GroupOf("spinner").State);
        Assert.Equal("Knots.Tangles.CountRounds", (await knots.OwnFramesAsync(knots.GroupOf("spinner")))[0].Member);
        Assert.Empty(knots.Report.Deadlocks);
    }

    [Theory]
    [InlineData(8)]
    [InlineData(9)]
    [InlineData(10)]
    [InlineData(11)]
    public async Task Contention_amid_collections_gives_the_right_objects_and_no_deadlock(int runtime)
    {
        using var knots = await Knots.StartAsync(runtime, ["Churn"]);
        var (seen, readings) = (new HashSet<string>(), 0);
        await knots.ReadUntilAsync(() =>
        {
            Assert.Empty(knots.Report.Deadlocks);
            var waits = knots.Threads.Select(thread => thread.Wait).OfType<ThreadWait>().ToList();
            Assert.DoesNotContain(waits, wait => wait.Abandoned);
            foreach (var wait in waits.Where(wait => wait.Object is not null))
            {
                var expected = wait.Kind switch { WaitKind.Task => "Task|DelayPromise", WaitKind.WriteLock => "^ReaderWriterLockSlim$", WaitKind.Semaphore => "^SemaphoreSlim$", WaitKind.Join => "^Thread$", _ => "" };
                Assert.Matches(expected, wait.Object!.Type);
                seen.Add($"{wait.Kind} {wait.Object.Type}");
            }

            return ++readings >= 30 && seen.IsSupersetOf(["Monitor Account", "Task Task"]);
        });

        var rounds = await knots.App.AskAsync("Rounds");
        await Wait.Until(async () => await knots.App.AskAsync("Rounds") != rounds);
        Assert.Empty((await knots.Target.Target.StatusAsync()).Log);
    }

    [Fact]
    public async Task Threads_at_one_line_are_one_group_whichever_way_the_framework_waits_below_it()
    {
        using var knots = await Knots.StartAsync(Apps.DefaultRuntime, ["Ways"]);
        await knots.ReadAsync();
        Assert.Equal(["direct", "roundabout"], knots.GroupOf("direct").Threads.Select(thread => thread.Name));
    }

    [Theory]
    [InlineData(10)]
    [InlineData(11)]
    public async Task A_task_is_found_also_once_the_framework_s_wait_has_been_optimised(int runtime)
    {
        using var knots = await Knots.StartAsync(runtime, ["Heat"], "DOTNET_TC_CallCountingDelayMs=0");
        await Wait.Until(async () => await knots.ReadAsync() is not null && knots["hot"].Wait?.Kind == WaitKind.Task
            && !(await knots.FramesAsync(knots.GroupOf("hot"))).Any(frame => frame.Name.Contains("SpinThenBlockingWait", StringComparison.Ordinal)));

        await knots.App.AskAsync("Settle");
        await knots.ReadUntilAsync(() => knots.WaitOf("hot", preview: false) == "Task Task<Account> []");
    }

    [Fact]
    public async Task An_object_is_kept_only_by_its_pool_and_a_missing_pool_is_refused()
    {
        using var knots = await Knots.StartAsync(Apps.DefaultRuntime, ["Linger"]);
        await knots.ReadAsync();
        await knots.App.AskAsync("LetGo");
        Assert.Equal("True", await knots.App.AskAsync("IsLingering"));

        await new PoolFront(knots.Target.Connection, knots.Pool).ReleaseAsync();
        await Wait.Until(async () => await knots.App.AskAsync("IsLingering") == "False");
        Assert.Equal(ErrorCode.UnknownActor, (await Assert.ThrowsAsync<InspectorException>(knots.ReadAsync)).Code);
    }

    [Fact]
    public async Task A_thread_of_the_agent_s_is_shown_while_the_app_waits_for_it()
    {
        using var knots = await Knots.StartAsync(Apps.DefaultRuntime, ["Contend"]);
        using var console = new Child(Tool.Describe(["eval", knots.App, "--timeout", "1m", "lock (Knots.Tangles.Shared) { Knots.Tangles.Shared.Balance = 0; Knots.Tangles.Never.Wait(); }"]));
        await knots.ReadUntilAsync(() => knots["contends"].Wait?.Owners is [_]);
        Assert.Equal("Monitor Account [Inspector script]", knots.WaitOf("contends", preview: false));
    }
}
