namespace Inspector.Analysis.Heap;

internal static class RootWords
{
    private const string Thread = "thread ";

    public static string Of(RootKind kind, PlaceName name, bool guessedStacks) => kind switch
    {
        RootKind.Static => name.Field is { } field ? $"static {(name.IsEvent ? "event " : "")}{field}" : "the runtime, or a static without a name",
        RootKind.ThreadStatic => (name.Field is { } field ? "thread static " + field : "a thread static") + On(name),
        RootKind.Stack => (name.Method is { } method ? "a local of " + method : "a local") + On(name) + (guessedStacks ? " (perhaps stale)" : ""),
        RootKind.Handle => "a GC handle",
        RootKind.PinnedHandle => "a pinned GC handle",
        RootKind.Finalizer => "the finalizer queue",
        RootKind.Runtime => "the runtime",
        _ => "a root of unknown kind",
    };

    private static string On(PlaceName name) => name.Thread is not { } thread ? "" : thread.StartsWith(Thread, StringComparison.Ordinal) ? " on " + thread : $" on {Thread}{thread}";
}
