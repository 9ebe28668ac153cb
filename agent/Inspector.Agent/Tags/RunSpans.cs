using System.Runtime.ExceptionServices;
using Inspector.Agent.Traces;
using Inspector.Agent.Values;

namespace Inspector.Agent.Tags;

/// <summary>A span, and how many tagged runs lead down to it from the root of its trace.</summary>
internal sealed record SpanPlace(SpanIds Ids, int Depth);

/// <summary>Shows each tagged run as a span, below the one in which its task was created, or else the one in which it runs.</summary>
internal static class RunSpans
{
    private const string Source = "Inspector.Tasks";

    /// <summary>Null outside any span, and while none is wanted.</summary>
    public static SpanPlace? Here =>
        OwnSpans.IsWanted && OwnSpans.Current is { } ids ? new(ids, Flow.Run?.Place is { } run && run.Ids.TraceId == ids.TraceId ? run.Depth : 0) : null;

    /// <summary>A chain that has reached the limit goes on in a new trace, so a loop that reschedules itself grows none without end.</summary>
    public static (OwnSpan? Span, SpanPlace? Place) Begin(string name, SpanPlace? parent, Origin? origin)
    {
        var isFull = parent?.Depth >= Limits.LinkHops;
        if (OwnSpans.Begin(name, Source, parent?.Ids, isRoot: isFull) is not { } span) return default;
        if (origin is not null) span.Set("inspector.task.waited_ms", Math.Round(origin.Age.TotalMilliseconds, 3));
        if (isFull) span.Set("inspector.task.previous_trace", parent!.Ids.TraceId);
        return (span, new(span.Ids, isFull ? 1 : 1 + (parent?.Depth ?? 0)));
    }

    /// <summary>Ends it as this task has ended.</summary>
    public static void End(OwnSpan span, Task task)
    {
        if (task.IsCanceled) span.Set("inspector.task.canceled", true);
        span.End(task.IsFaulted ? FaultOf(task) : null);
    }

    // Task.Exception would mark the fault as observed, and so keep it from the app's UnobservedTaskException.
    private static Exception? FaultOf(Task task) =>
        Value.Of(task)["m_contingentProperties"]["m_exceptionsHolder"]["m_faultExceptions"].Reference is List<ExceptionDispatchInfo> and [var first, ..] ? first.SourceException : null;
}
