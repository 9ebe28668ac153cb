using Inspector.Analysis.Dumps;
using Inspector.Tests.Threads;

namespace Inspector.Tests.Dumps;

public sealed class DumpThreadTests
{
    [Theory]
    [InlineData(8)]
    [InlineData(9, "DOTNET_TieredCompilation=0")]
    [InlineData(10, "DOTNET_gcServer=1")]
    [InlineData(11)]
    public async Task Waits_owners_and_deadlocks_are_those_of_the_live_process(int runtime, params string[] variables)
    {
        // Each thread's whole stack is written, so small ones keep the dump small.
        using var live = await Knots.StartAsync(runtime, ["Transfers", "Mixed", "OverTasks", "Waits"], ["DOTNET_Thread_DefaultStackSize=80000", .. variables]);
        await live.ReadUntilAsync(() => live.Report.Deadlocks.Count == 4 && live["orphan"].Wait is not null && live["wants to read"].Wait is not null);

        var target = await DumpTarget.SnapshotAsync(live.App.Pid);
        using var dump = new Knots(null, target, await target.Target.CreatePoolAsync());
        await dump.ReadAsync();

        Assert.Equal(live.Deadlocks, dump.Deadlocks);
        string[] waiters = ["to south", "auditor 1", "has monitor", "has lock", "has read lock", "wants to read", "waits for task", "waits for all", "pulse", "semaphore", "event", "task", "timed", "orphan"];
        Assert.Equal(waiters.Select(name => Told(live, name)), waiters.Select(name => Told(dump, name)));
        Assert.Equal(live.WaitOf("to south"), dump.WaitOf("to south"));
        Assert.Equal(runtime == 8 ? null : 3_600_000, dump["timed"].Wait!.Timeout);
        Assert.Equal(ThreadActivity.Sleeping, dump.GroupOf("Inspector sleeper").State);
        Assert.Equal(["Inspector sleeper"], dump.Threads.Select(thread => thread.Name).Where(name => name?.StartsWith("Inspector", StringComparison.Ordinal) == true));
        Assert.Equal(live.GroupOf("auditor 0").Threads.Select(thread => thread.Id), dump.GroupOf("auditor 0").Threads.Select(thread => thread.Id));
        Assert.InRange(dump.GroupOf("deep").Stack.Omitted, 400, 420);
        Assert.Equal((await live.OwnFramesAsync(live.GroupOf("to south")))[0].Source, (await dump.OwnFramesAsync(dump.GroupOf("to south")))[0].Source);
    }

    private static string Told(Knots knots, string name) => $"{knots[name] with { Wait = null }} {knots.GroupOf(name).State} {knots.WaitOf(name, preview: false)} {knots[name].Wait?.Abandoned}";
}
