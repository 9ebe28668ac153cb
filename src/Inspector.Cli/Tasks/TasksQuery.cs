using Inspector.Cli.Output;

namespace Inspector.Cli.Tasks;

/// <summary>The pending tasks. With a time, several snapshots are taken over it, to find groups that keep growing.</summary>
internal sealed record TasksQuery(string Filter, bool Locals, bool AllFrames, int Milliseconds)
{
    public async Task RunAsync(AttachedTarget target, StackMapper stacks, Audience audience, CancellationToken cancellation = default)
    {
        target.Info.Require(Capability.Tasks, "cannot list tasks");
        await stacks.FollowAsync(target);

        var tasks = new TasksFront(target.Connection, await target.Target.GetTasksAsync(cancellation));
        var (first, modules) = (SnapshotAsync(tasks, target.Info), stacks.Store.ListModulesAsync(target));
        var snapshot = await first;
        if (Milliseconds > 0)
        {
            audience.Announce($"Watching the tasks of {target.Info.Name} ({target.Info.Pid}).");
            snapshot = await FollowAsync(snapshot, tasks, target.Info, Milliseconds, cancellation);
            modules = stacks.Store.ListModulesAsync(target);
        }

        await modules;
        var report = await new TaskReader(target, tasks, stacks) { Filter = Filter, ReadsLocals = Locals, AllFrames = AllFrames }.ReadAsync(snapshot);

        if (audience.WantsJson)
        {
            JsonOutput.PrintObject(json => TaskJson.Write(json, report, target.Info));
            return;
        }

        using var terminal = audience.Open();
        new TaskText(terminal, AllFrames).Write(report);
    }

    // The changes are those since the first snapshot, and the pause is that of all.
    private static async Task<TaskSnapshot> FollowAsync(TaskSnapshot first, TasksFront tasks, TargetInfo target, int milliseconds, CancellationToken cancellation)
    {
        var (last, pause) = (first, first.PauseMilliseconds);
        for (var i = 0; i < Limits.GrowthRises; i++)
        {
            await Task.Delay(milliseconds / Limits.GrowthRises, cancellation);
            last = await SnapshotAsync(tasks, target);
            pause += last.PauseMilliseconds;
        }

        var before = first.Groups.ToDictionary(group => group.Key, group => group.Count);
        return last with { PauseMilliseconds = pause, Groups = [.. last.Groups.Select(group => group with { Change = group.Count - before.GetValueOrDefault(group.Key) })] };
    }

    private static async Task<TaskSnapshot> SnapshotAsync(TasksFront tasks, TargetInfo target)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(Limits.ReplySeconds));
        try
        {
            return await tasks.SnapshotAsync(patience.Token);
        }
        catch (OperationCanceledException)
        {
            throw InspectorException.Silent(target);
        }
    }
}
