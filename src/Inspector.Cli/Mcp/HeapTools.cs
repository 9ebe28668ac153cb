using Inspector.Cli.Heap;

namespace Inspector.Cli.Mcp;

/// <summary>What is on the heap, and what keeps it there.</summary>
internal static class HeapTools
{
    private static readonly Parameter.Flag Collect = new("collect", "Run a full garbage collection first, which also runs finalizers");
    private static readonly Parameter.Number Types = new("top", "Types to list", 1, Limits.McpEntries, CensusQuery.DefaultTop);
    private static readonly Parameter.Text Filter = new("filter", "Words that a type's name or assembly must have; -word excludes");
    private static readonly Parameter.Flag Mine = new("mine", "Only the app's own types, and collections of those");
    private static readonly Parameter.Text Sort = new("sort", "The order of the types (default: bytes)", CensusReport.Orders);
    private static readonly Parameter.Number Seconds = new("seconds", "Count again after this time, and list what has grown", 0, Limits.McpSeconds);
    private static readonly Parameter.Text Type = new("type", "Such as Shop.Order, Order or IDisposable; subclasses count too");
    private static readonly Parameter.Text Where = new("where", "A C# condition on each one's members, or on 'it', such as Total > 100. No lambdas");
    private static readonly Parameter.Number Take = new("take", "Instances to list", 0, Limits.McpEntries, FindQuery.DefaultTake);
    private static readonly Parameter.Number Depth = new("depth", "Levels to open in each", 0, Limits.McpInstanceDepth, 0);
    private static readonly Parameter.Text Path = new("path", "In place of a type: the one object at this path, as `show` takes it");
    private static readonly Parameter.Number Groups = new("top", "Groups of paths, or objects, to list", 1, Math.Min(Limits.PathGroups, Limits.Retainers), WhyQuery.DefaultTop);

    public static IEnumerable<Offer> All(bool allowsWrite)
    {
        Parameter[] shared = allowsWrite ? [Collect, Parameter.AllowDump] : [Parameter.AllowDump];
        var effect = allowsWrite ? Effect.Disturbs : Effect.Reads;
        yield return new(
            "heap",
            "Count the heap by type",
            "Counts the heap's objects and bytes by type. For a leak, give 'seconds' and 'mine' to see what grows, then ask `why` about that type. Counts include garbage. "
            + "Pauses the app for one walk over its heap: tens of milliseconds for millions of objects.",
            [Parameter.TargetOrDump, Types, Filter, Mine, Sort, Seconds, .. shared],
            call => RunAsync(call, new CensusQuery { Top = call[Types] ?? 0, Filter = call[Filter] ?? "", Mine = call[Mine], Sort = call[Sort], Collect = call[Collect], Milliseconds = 1000 * call[Seconds] ?? 0 }.RunAsync))
        { Effect = effect, Narrowing = "Give a 'filter', or a smaller 'top'." };
        yield return new(
            "find",
            "Find a type's instances",
            "Lists a type's instances with their fields, wherever they are held. Use it for objects that no path of `show` reaches. Some may be garbage. Pauses the app for two walks over its heap.",
            [Parameter.TargetOrDump, Type with { IsRequired = true }, Where, Take, Depth, .. shared],
            call => RunAsync(call, new FindQuery(call[Type]!, call[Take] ?? 0, call[Where], call[Depth] ?? 0, call[Collect]).RunAsync))
        { Effect = effect, Narrowing = "Give a 'where', or a smaller 'take' or 'depth'." };
        yield return new(
            "why",
            "Explain what keeps objects alive",
            "Explains what keeps a type's instances alive, as paths from GC roots with field names and retained bytes, and tells them from garbage. Without a type or path, lists the objects that retain the most. "
            + "The costliest look: it pauses the app while the whole object graph is written, which can take seconds on a heap of gigabytes.",
            [Parameter.TargetOrDump, Type, Path, Groups, .. shared],
            call => call[Type] is not null && call[Path] is not null
                ? throw Call.Wrong("Give 'type' or 'path', not both.")
                : RunAsync(call, new WhyQuery(call[Type], call[Path], call[Groups] ?? 0, call[Collect]).RunAsync))
        { Effect = effect, Narrowing = "Give a smaller 'top'." };
    }

    private static async Task RunAsync(Call call, Func<AttachedTarget, Reply, CancellationToken, Task> query) => await query(await call.AttachAsync(writes: call[Collect]), call.Reply, call.Cancellation);
}
