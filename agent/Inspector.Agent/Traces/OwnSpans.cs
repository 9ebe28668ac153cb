using Inspector.Agent.Hosting;
using Inspector.Agent.Resources;

namespace Inspector.Agent.Traces;

/// <summary>Spans of the agent's own making. No Activity stands behind one, so the app and its tracing cannot tell. Nothing here throws.</summary>
internal static class OwnSpans
{
    /// <summary>Whether anybody watches or exports spans. It reads one field.</summary>
    public static bool IsWanted => SpanTap.IsOpen;

    /// <summary>The calling flow's span, the app's or ours. Keep it to make work that runs later a child of it.</summary>
    public static SpanIds? Current => SpanFlow.Current;

    /// <summary>Starts a span and makes it the calling flow's, across awaits too. Null while none is wanted.</summary>
    /// <param name="name">What the waterfall shows.</param>
    /// <param name="source">Stands where an ActivitySource's name would, such as "Inspector.Tasks".</param>
    /// <param name="parent">Without one, <see cref="Current"/>.</param>
    /// <param name="isRoot">Starts a new trace instead.</param>
    public static OwnSpan? Begin(string name, string source, SpanIds? parent = null, bool isRoot = false)
    {
        if (!IsWanted) return null;
        OwnSpan? begun = null;
        Contain(() =>
        {
            parent = isRoot ? null : parent ?? Current;
            var span = new OpenSpan(SpanIds.Below(parent), parent?.SpanId) { Name = name, Source = source };
            span.Begin();
            span.Enter();
            begun = new OwnSpan(span);
        });
        return begun;
    }

    /// <summary>A span for work that began then, and that only now turns out to be worth one. Nothing has happened in it. Null while none is wanted.</summary>
    public static OwnSpan? Since(long time, string name, string source, SpanIds? parent) =>
        IsWanted ? new OwnSpan(new OpenSpan(SpanIds.Below(parent), parent?.SpanId, began: time) { Name = name, Source = source }) : null;

    /// <summary>Unlike the recorder's own, it also runs inside work that is ours already.</summary>
    internal static void Contain(Action work)
    {
        var wasOurs = OwnWork.IsRunning;
        OwnWork.IsRunning = true;
        AgentLog.Contain("Recording a span", work);
        OwnWork.IsRunning = wasOurs;
    }
}

internal sealed class OwnSpan(OpenSpan span)
{
    public SpanIds Ids => span.Ids;

    /// <summary>The value is read when the span is recorded, and an object then stands as its preview.</summary>
    public void Set(string name, object? value) => span.Set(name, value);

    /// <summary>Takes the calling flow out of the span, which goes on. For a caller that has started async work in it, and does not await that.</summary>
    public void Leave() => span.Leave();

    /// <summary>Moves its start to this timestamp of a moment ago, which leaves out the time that beginning it took.</summary>
    public void Restart(long timestamp) => span.Restart(timestamp);

    /// <summary>Records it, from any thread, and leaves it if the calling flow is in it. Only the first call counts. Without a timestamp it ends now.</summary>
    public void End(Exception? error = null, long? timestamp = null) => OwnSpans.Contain(() =>
    {
        span.Ended = timestamp;
        span.End(errors: error is null ? null : ErrorSnapshot.Chain(error));
        span.Leave();
    });
}
