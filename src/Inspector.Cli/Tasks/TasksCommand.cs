using System.CommandLine;
using Inspector.Cli.Options;

namespace Inspector.Cli.Tasks;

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
        using var audience = SharedOptions.Audience(parsed);
        using var stacks = StackOptions.Mapper(parsed, audience);
        using var target = await ViaOptions.AttachAsync(parsed, new AttachOptions { ReadOnly = true });
        audience.Follow(target);
        var query = new TasksQuery(parsed.GetValue(Filter) ?? "", parsed.GetValue(Locals), parsed.GetValue(StackOptions.AllFrames), parsed.GetValue(For));
        await query.RunAsync(target, stacks, audience);
    }
}
