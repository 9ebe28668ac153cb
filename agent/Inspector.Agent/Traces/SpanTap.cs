using System.Collections.Concurrent;
using System.Diagnostics;
using Inspector.Agent.Resources;

namespace Inspector.Agent.Traces;

/// <summary>
/// Hears every ActivitySource. An activity that exists only because we asked for it is an extra. It is never marked as recorded on our
/// account, and where the app has tracing of its own it is kept out of Activity.Current, so the app's spans keep their parents and their sampling.
/// </summary>
internal sealed class SpanTap : Tap
{
    private static volatile SpanTap? _open;

    private readonly ConcurrentDictionary<OpenSpan, bool> _unannounced = new();
    private readonly ActivityListener _listener;
    private volatile bool _hasClient, _hasNoted;
    private int _count;

    public SpanTap()
    {
        if (!ActivityInternals.AreKnown) Recorder.Note(ResourceKind.Span, "This runtime's activities are laid out in an unknown way, so only those that the app itself listens to are shown.");
        _open = this;

        // ASP.NET Core starts an activity as soon as its source has a listener, whatever that answers.
        ActivitySource.AddActivityListener(_listener = new ActivityListener
        {
            ShouldListenTo = static source => source.Name != HttpSpans.ServerSource,
            Sample = static (ref options) => Sample(options.Source),
            SampleUsingParentId = static (ref options) => Sample(options.Source),
            ActivityStarted = static activity => Recorder.Contain(activity, Started),
            ActivityStopped = static activity => Recorder.Contain(activity, Stopped),
        });
    }

    public static bool IsOpen => _open is not null;

    /// <summary>Keeps it until it ends or has been shown as pending.</summary>
    public static void Track(OpenSpan span)
    {
        if (_open is { _hasClient: true, _count: < Limits.OpenSpans } tap && tap._unannounced.TryAdd(span, true)) Interlocked.Increment(ref tap._count);
    }

    public static void Forget(OpenSpan span)
    {
        if (_open is { _count: > 0 } tap && tap._unannounced.TryRemove(span, out _)) Interlocked.Decrement(ref tap._count);
    }

    public override void Configure(IReadOnlyList<Sink> sinks) => (_hasClient, _hasNoted) = (Recorder.HasClientFor(ResourceKind.Span), false);

    public override void Tick() => AnnounceSlow(Limits.PendingMilliseconds);

    public override void Flush() => AnnounceSlow(0);

    public override void Dispose()
    {
        _open = null;
        _listener.Dispose();
        TraceAliases.Clear();
    }

    private static ActivitySamplingResult Sample(ActivitySource source)
    {
        if (OwnWork.IsRunning || !ActivityInternals.AreKnown) return ActivitySamplingResult.None;
        if (source.Name == HttpSpans.ClientSource) Recorder.Contain(Activity.Current, StepOutOfExtras);
        if (IsLeftToTheApp(source)) return ActivitySamplingResult.None;
        switch (AppTracing.Of(source))
        {
            case Audience.Nobody:
                return ActivitySamplingResult.AllData;
            case Audience.OpenTelemetry:
                return ActivitySamplingResult.PropagationData;
            default:
                if (_open is { _hasNoted: false } tap) tap.NoteListener();
                return ActivitySamplingResult.None;
        }
    }

    // These would add a header to the app's requests, or a link to its spans. An activity made with "new" is not sampled at all.
    private static bool IsLeftToTheApp(ActivitySource source) =>
        source.Name is "" or HttpSpans.ClientSource || source.Name.StartsWith("Experimental.System.Net.", StringComparison.Ordinal);

    // HttpClient sends a traceparent if any activity is current, and one that says "not recorded" turns off the callee's tracing.
    // It asks from inside its own async method, so this change does not reach its caller.
    private static void StepOutOfExtras(Activity? current)
    {
        if (SpanFlow.SpanOf(current) is not { IsExtra: true } || SpanFlow.Current is not { } ids) return;
        while (current is not null && SpanFlow.SpanOf(current) is { IsExtra: true }) current = ActivityInternals.PreviousOf(current);
        ActivityInternals.SetCurrent(current);
        SpanFlow.Enter(ids);
    }

    private static void Started(Activity activity)
    {
        if (HttpSpans.IsOfRequest(activity)) return;
        var span = SpanFlow.Adopt(activity);
        span.IsExtra = IsExtra(activity);
        span.Begin();
        if (!span.IsExtra || !AppTracing.Exists) return;
        ActivityInternals.SetCurrent(ActivityInternals.PreviousOf(activity));
        span.Enter();
    }

    // What OpenTelemetry drops, it still has made if that is a root or has a remote parent.
    private static bool IsExtra(Activity activity) => ActivityInternals.AreKnown && !IsLeftToTheApp(activity.Source) && AppTracing.Of(activity.Source) switch
    {
        Audience.Nobody => true,
        Audience.OpenTelemetry => !activity.IsAllDataRequested && activity.ParentSpanId != default && !activity.HasRemoteParent,
        _ => false,
    };

    private static void Stopped(Activity activity)
    {
        if (HttpSpans.IsOfRequest(activity)) return;
        var span = SpanFlow.SpanOf(activity) ?? SpanFlow.Place(activity, parent: null);
        span.End();
        if (!span.IsEntered) return;
        span.Leave();

        // Stopping restores what was current at the start. Without us, nothing would have stopped here.
        if (ActivityInternals.PreviousOf(activity) != Activity.Current) ActivityInternals.SetPrevious(activity, Activity.Current);
    }

    private void NoteListener()
    {
        _hasNoted = true;
        Recorder.Note(ResourceKind.Span, "The app has an ActivityListener of its own. Of the sources that it listens to, only the spans that it samples are shown.");
    }

    private void AnnounceSlow(int milliseconds)
    {
        foreach (var (span, _) in _unannounced)
        {
            if (span.Elapsed.TotalMilliseconds < milliseconds) continue;
            Forget(span);
            span.Announce();
        }
    }
}
