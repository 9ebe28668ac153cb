using System.CommandLine;
using Inspector.Cli.Options;

namespace Inspector.Cli.Threads;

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
        using var audience = SharedOptions.Audience(parsed);
        using var stacks = StackOptions.Mapper(parsed, audience);
        using var target = await TargetOrDump.OpenAsync(parsed, new AttachOptions { ReadOnly = true });
        audience.Follow(target);
        await new ThreadsQuery(parsed.GetValue(StackOptions.AllFrames)).RunAsync(target, stacks, audience);
    }
}
