using Inspector.Cli.Tasks;
using Inspector.Cli.Threads;

namespace Inspector.Cli.Mcp;

/// <summary>What the app is waiting for.</summary>
internal static class StackTools
{
    private static readonly Parameter.Text Filter = new("filter", "Words that a group's frames or state must have; -word excludes");
    private static readonly Parameter.Flag Locals = new("locals", "Add each frame's variables, for one stack of each group");
    private static readonly Parameter.Number Seconds = new("seconds", $"Take {Limits.GrowthRises + 1} snapshots over this time, to find groups that keep growing", 0, Limits.McpSeconds);

    public static IEnumerable<Offer> All() =>
    [
        new(
            "tasks",
            "List pending async stacks",
            "Lists the async stacks of all pending tasks, alike ones grouped, with source lines and what each awaits. Use it when requests hang or work piles up: awaiting code is on no thread. "
            + "Pauses the app for one walk over its heap: tens of milliseconds for millions of objects.",
            [Parameter.Target, Filter, Locals, Seconds, Parameter.AllFrames],
            async call => await new TasksQuery(call[Filter] ?? "", call[Locals], call[Parameter.AllFrames], 1000 * call[Seconds] ?? 0).RunAsync(await call.AttachAsync(), call.Stacks, call.Reply, call.Cancellation))
        { Narrowing = "Give a 'filter', or leave out 'locals' and 'allFrames'." },
        new(
            "threads",
            "List threads and deadlocks",
            "Lists each thread's stack, the lock or task that it waits for, who holds that, and any deadlock. Use it for a hang, a starved thread pool or a busy core. Pauses the app for a few milliseconds.",
            [Parameter.TargetOrDump, Parameter.AllFrames],
            async call => await new ThreadsQuery(call[Parameter.AllFrames]).RunAsync(await call.AttachAsync(), call.Stacks, call.Reply))
        { Narrowing = "Deadlocks come first, and so are above. 'inspector threads' in a shell prints all." },
    ];
}
