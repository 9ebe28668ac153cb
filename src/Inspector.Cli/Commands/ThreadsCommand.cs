using System.CommandLine;
using Inspector.Cli.Output;
using Inspector.Cli.Threads;

namespace Inspector.Cli.Commands;

internal static class ThreadsCommand
{
    public static Command Create()
    {
        var command = new Command("threads", "Print each thread's stack, who holds the lock that it waits for, and any deadlock") { StackOptions.AllFrames, StackOptions.Symbols };
        TargetOrDump.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private static async Task Run(ParseResult parsed)
    {
        using var stacks = new StackOptions(parsed);
        using var target = await TargetOrDump.OpenAsync(parsed, new AttachOptions { ReadOnly = true });
        if (!target.Info.Capabilities.Contains(Capability.Threads))
            throw new InspectorException(ErrorCode.Refused, $"The agent in {target.Info.Name} ({target.Info.Pid}) is from an older Inspector, which cannot read threads. Restart the process to get this one.");

        await stacks.FollowAsync(target);
        var report = await target.Target.ThreadsAsync(await target.Target.CreatePoolAsync());
        await stacks.Store.ListModulesAsync(target);
        if (parsed.GetValue(SharedOptions.Json))
        {
            JsonOutput.PrintObject(json => new ThreadsJson(json, stacks.Map).Write(target.Info, report));
            return;
        }

        using var terminal = new Terminal();
        new ThreadsText(terminal, report, stacks.Map, parsed.GetValue(StackOptions.AllFrames)).Write(target.Info);
    }
}
