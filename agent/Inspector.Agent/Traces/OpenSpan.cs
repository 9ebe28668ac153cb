using System.Diagnostics;
using System.Reflection;
using Inspector.Agent.Resources;

namespace Inspector.Agent.Traces;

/// <summary>One span while it is under way: an activity of the app's, one of our own, or a request's, which has a part of each.</summary>
internal sealed class OpenSpan(SpanIds ids, string? parentId, Activity? activity = null, long? began = null)
{
    private readonly long _id = Captured.NextId();
    private long _started = Stopwatch.GetTimestamp() - (began is null ? 0 : (long)((Captured.Now - began.Value) * (Stopwatch.Frequency / 1e6)));
    private long _time = activity is null ? began ?? Captured.Now : Captured.TimeOf(activity.StartTimeUtc);
    private readonly int _thread = Environment.CurrentManagedThreadId;
    private readonly object _gate = new();
    private List<KeyValuePair<string, object?>>? _attributes;
    private SpanFlow.Entry? _before;
    private StackTrace? _stack;
    private bool _hasEnded;

    public SpanIds Ids => ids;

    public Activity? Activity => activity;

    /// <summary>These three stand in for the activity's.</summary>
    public string? Name { get; set; }

    public string? Source { get; set; }

    public SpanKind? Kind { get; set; }

    /// <summary>Stands in for a stack.</summary>
    public MethodBase? Handler { get; set; }

    /// <summary>Whether its activity would not exist without us.</summary>
    public bool IsExtra { get; set; }

    public bool IsEntered { get; private set; }

    /// <summary>A timestamp, where the work was over before its span is.</summary>
    public long? Ended { get; set; }

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(_started, Ended ?? Stopwatch.GetTimestamp());

    public void Restart(long timestamp) => (_started, _time) = (timestamp, _time + (Stopwatch.GetElapsedTime(_started, timestamp).Ticks / TimeSpan.TicksPerMicrosecond));

    public void Begin(bool hasInitiator = true)
    {
        if (hasInitiator && Recorder.HasClientFor(ResourceKind.Span)) _stack = Stacks.TakeWithinBudget(ResourceKind.Span);
        SpanTap.Track(this);
    }

    /// <summary>Makes it the calling flow's span, without the app's knowledge.</summary>
    public void Enter() => (_before, IsEntered) = (SpanFlow.Enter(ids), true);

    public void Leave() => SpanFlow.Leave(ids, _before);

    /// <summary>An attribute that the activity has under the same name wins.</summary>
    public void Set(string name, object? value)
    {
        if (value is null) return;
        lock (_gate) (_attributes ??= new(8)).Add(new(name, value));
    }

    public void Announce()
    {
        lock (_gate)
        {
            if (!_hasEnded) Recorder.Publish(ResourceKind.Span, () => Record(isPending: true, null, null), static sink => sink is Feed && sink.HasRoom(ResourceKind.Span));
        }
    }

    /// <summary>Only the first call counts. The lock keeps a pending record from coming after it.</summary>
    /// <param name="failure">Why it failed; empty where its attributes say that.</param>
    /// <param name="errors">What ended it.</param>
    public void End(string? failure = null, ErrorSnapshot[]? errors = null)
    {
        SpanTap.Forget(this);
        lock (_gate)
        {
            if (_hasEnded) return;
            _hasEnded = true;
            Recorder.Publish(ResourceKind.Span, () => Record(isPending: false, failure, errors));
        }
    }

    private SpanRecord Record(bool isPending, string? failure, ErrorSnapshot[]? errors)
    {
        var contents = new SpanContents();
        var hasFailed = failure is not null || errors is not null || activity?.Status == ActivityStatusCode.Error || activity?.GetTagItem("otel.status_code") is "ERROR";
        var appTraceId = activity is { IdFormat: ActivityIdFormat.W3C } && !IsExtra ? activity.TraceId.ToHexString() : null;
        var entry = new SpanEntry
        {
            Name = Texts.Cut(Name ?? activity?.DisplayName ?? ""),
            Source = Texts.Cut(Source ?? activity?.Source.Name ?? ""),
            SourceVersion = activity?.Source.Version is { Length: > 0 } version ? Texts.Cut(version) : null,
            Kind = Kind ?? (activity is null ? SpanKind.Internal : SpanKind.Internal + (int)activity.Kind),
            ParentId = parentId,
            Duration = Math.Max((activity is null ? Elapsed : activity.IsStopped ? activity.Duration : DateTime.UtcNow - activity.StartTimeUtc).Ticks / TimeSpan.TicksPerMicrosecond, 0),
            Pending = isPending,
            Status = hasFailed ? SpanStatus.Error : activity?.Status == ActivityStatusCode.Ok ? SpanStatus.Ok : SpanStatus.Unknown,
            StatusText = (activity?.StatusDescription ?? failure) is { Length: > 0 } text ? Texts.Cut(text) : null,
            Sampled = ids.IsSampled,
            AppTraceId = appTraceId == ids.TraceId ? null : appTraceId,
            Attributes = contents.Attributes(_attributes is null ? activity?.TagObjects : activity is null ? _attributes : activity.TagObjects.UnionBy(_attributes, static tag => tag.Key)),
            Events = contents.Events(activity?.Events),
            Links = contents.Links(activity?.Links),
            Omitted = contents.Omitted,
        };
        var isApps = activity is { Recorded: true, IsAllDataRequested: true } && !IsExtra && entry.AppTraceId is null && AppTracing.IsExporting(activity.Source);
        return new SpanRecord(_id, _time, entry, contents.Chars, Handler) { Thread = _thread, Stack = _stack, Errors = errors, Span = ids, IsExportedByApp = isApps };
    }
}
