using System.CommandLine;
using Inspector.Cli.Output;
using Inspector.Cli.Tasks;

namespace Inspector.Cli.Commands;

internal static class TasksCommand
{
    private static readonly Option<bool> Locals = new("--locals") { Description = "Print the variables of each frame, for one stack of each group" };
    private static readonly Option<string> Filter = new("--filter") { Description = "Words that a group's frames or state must have, or with a minus must not", HelpName = "TEXT" };
    private static readonly Option<int> For = SharedOptions.Time("--for", $"Take {Limits.GrowthRises + 1} snapshots over this time, such as 10s, to find groups that keep growing");

    public static Command Create()
    {
        var command = new Command("tasks", "Print the async stacks of pending tasks, alike ones grouped. Stops the app for one walk over its heap")
        {
            SharedOptions.Target, Locals, Filter, For, StackOptions.AllFrames, StackOptions.Symbols,
        };
        command.SetAction(Run);
        return command;
    }

    private static async Task Run(ParseResult parsed)
    {
        using var stacks = new StackOptions(parsed);
        using var target = await ViaOptions.AttachAsync(parsed, new AttachOptions { ReadOnly = true });
        if (!target.Info.Capabilities.Contains(Capability.Tasks))
            throw new InspectorException(ErrorCode.Refused, $"The agent in {target.Info.Name} ({target.Info.Pid}) is from an older Inspector, which cannot list tasks. Restart the process to get this one.");
        await stacks.FollowAsync(target);

        var tasks = new TasksFront(target.Connection, await target.Target.GetTasksAsync());
        var (first, modules) = (SnapshotAsync(tasks, target.Info), stacks.Store.ListModulesAsync(target));
        var snapshot = await first;
        if (parsed.GetValue(For) is > 0 and var milliseconds)
        {
            Terminal.Tell($"Watching the tasks of {target.Info.Name} ({target.Info.Pid}).");
            snapshot = await FollowAsync(snapshot, tasks, target.Info, milliseconds);
            modules = stacks.Store.ListModulesAsync(target);
        }

        await modules;
        var report = await new TaskReader(target, tasks, stacks)
        {
            Filter = parsed.GetValue(Filter) ?? "",
            ReadsLocals = parsed.GetValue(Locals),
            AllFrames = parsed.GetValue(StackOptions.AllFrames),
        }.ReadAsync(snapshot);

        if (parsed.GetValue(SharedOptions.Json))
        {
            JsonOutput.PrintObject(json => TaskJson.Write(json, report, target.Info));
            return;
        }

        using var terminal = new Terminal();
        new TaskText(terminal, parsed.GetValue(StackOptions.AllFrames)).Write(report);
    }

    // The changes are those since the first snapshot, and the pause is that of all.
    private static async Task<TaskSnapshot> FollowAsync(TaskSnapshot first, TasksFront tasks, TargetInfo target, int milliseconds)
    {
        var (last, pause) = (first, first.PauseMilliseconds);
        for (var i = 0; i < Limits.GrowthRises; i++)
        {
            await Task.Delay(milliseconds / Limits.GrowthRises);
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
            throw InspectorException.Unreachable($"{target.Name} ({target.Pid}) has not answered for {Limits.ReplySeconds} s. It may have been stopped; try again.");
        }
    }
}
