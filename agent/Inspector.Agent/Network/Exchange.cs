using System.Diagnostics;
using System.Reflection;
using Inspector.Agent.Network.Bodies;
using Inspector.Agent.Resources;
using Inspector.Agent.Traces;

namespace Inspector.Agent.Network;

/// <summary>One request while it is under way. It holds texts and times, and none of the app's objects.</summary>
internal sealed class Exchange(RequestDirection direction, string method, string url)
{
    private readonly long _id = Captured.NextId(), _time = Captured.Now;
    private readonly int _thread = Environment.CurrentManagedThreadId;
    private SpanIds? _span = SpanFlow.Current;
    private OpenSpan? _openSpan;
    private volatile bool _isFinished;
    private Sink[]? _awaitingBodies;

    /// <summary>A Stopwatch timestamp, like all moments here.</summary>
    public long Started { get; } = Stopwatch.GetTimestamp();

    public string Url => url;

    public string Method { get; set; } = method;

    public StackTrace? Initiator { get; init; }

    public string? Statement { get; set; }

    public (string? Address, int Port) Remote { get; init; }

    public string? Protocol { get; set; }

    public int Status { get; set; }

    public string? Failure { get; set; }

    public ErrorSnapshot[]? Errors { get; set; }

    public string? Endpoint { get; set; }

    public MethodBase? Handler { get; set; }

    public KeyValuePair<string, string>[]? RequestHeaders { get; set; }

    public KeyValuePair<string, string>[]? ResponseHeaders { get; set; }

    /// <summary>For each phase, when it began and ended, or zeros.</summary>
    public (long From, long To)[] Phases { get; } = new (long, long)[(int)RequestPhase.Delay + 1];

    /// <summary>The request's headers as rules had changed them, which the message no longer shows.</summary>
    public KeyValuePair<string, string>[]? SentHeaders { get; set; }

    public string[]? Rules { get; set; }

    public BodyCopy? RequestBody { get; set; }

    public BodyCopy? ResponseBody { get; set; }

    /// <summary>Whether it is among the <see cref="OpenBodies"/>.</summary>
    public bool IsCaptured { get; set; }

    /// <summary>Zero until it is finished.</summary>
    public long Ended { get; private set; }

    public bool IsAnnounced { get; private set; }

    public bool IsFinished => _isFinished;

    /// <summary>Gives it a span of its own, which is held until <see cref="EndSpan"/> only, since it leads to the app's activity.</summary>
    public void BeginSpan(OpenSpan span) => (_openSpan, _span) = (span, span.Ids);

    public void EndSpan(string? route = null)
    {
        if (Interlocked.Exchange(ref _openSpan, null) is { } span) HttpSpans.End(span, this, route);
    }

    public void Begin(RequestPhase phase, long at) => Phases[(int)phase].From = at;

    public void End(RequestPhase phase, long at) => Phases[(int)phase].To = at;

    public void Announce()
    {
        lock (Phases)
        {
            IsAnnounced = true;
            foreach (var sink in Recorder.Sinks)
            {
                if ((!IsFinished || _awaitingBodies?.Contains(sink) == true) && sink.Wishes.Watches(ResourceKind.Request) && sink.HasRoom(ResourceKind.Request)) sink.Add(Record(isPending: true));
            }
        }
    }

    /// <summary>Only the first call counts. The lock keeps a pending record from coming after it.</summary>
    public void Finish()
    {
        EndSpan();
        lock (Phases)
        {
            if (_isFinished) return;
            (Ended, _isFinished) = (Stopwatch.GetTimestamp(), true);
            var awaiting = _awaitingBodies = (RequestBody ?? ResponseBody) is null ? [] : Array.FindAll(Recorder.Sinks, OpenBodies.IsWantedBy);
            Recorder.Publish(ResourceKind.Request, () => Record(isPending: false), awaiting is [] ? null : sink => !awaiting.Contains(sink));
            if (awaiting is [] || ResponseBody is not { IsOpen: true }) Release();
        }
    }

    /// <summary>For the app's thread, which has read the last of the response.</summary>
    public void BodyEnded() => Recorder.Contain(this, static exchange => exchange.Release());

    /// <summary>Sends a finished request to those who have waited for its bodies, with as much of them as has passed.</summary>
    public void Release()
    {
        lock (Phases)
        {
            if (_awaitingBodies is not { } awaiting) return;
            _awaitingBodies = null;
            RequestBody?.CloseWritten(hasFailed: Status == 0);
            ResponseBody?.Close("The app had read this much when the record was made.");
            if (awaiting is not []) Recorder.Publish(ResourceKind.Request, () => Record(isPending: false, hasBodies: true), awaiting.Contains);
            if (IsCaptured) OpenBodies.Remove(this);
        }
    }

    private static long Microseconds(long from, long to) => Stopwatch.GetElapsedTime(from, to).Ticks / TimeSpan.TicksPerMicrosecond;

    private static HeaderLine[]? Lines(KeyValuePair<string, string>[]? headers) =>
        headers is null ? null : Array.ConvertAll(headers, static header => Credentials.Header(header.Key, header.Value));

    private RequestRecord Record(bool isPending, bool hasBodies = false) =>
        new(this, isPending, hasBodies, isPending ? Stopwatch.GetTimestamp() : Ended) { Thread = _thread, Stack = Initiator, Errors = Errors, Span = _span };

    private RequestEntry Describe(bool isPending, bool hasBodies, long ended)
    {
        var shown = direction == RequestDirection.Database ? url : Credentials.Url(url);
        List<PhaseTime> phases = [];
        for (var phase = 0; phase < Phases.Length; phase++)
        {
            var (from, to) = Phases[phase];
            if (from == 0 || from > ended || (to == 0 && !isPending && Errors is null && Failure is null)) continue;
            phases.Insert(phase == (int)RequestPhase.Delay ? 0 : phases.Count, new PhaseTime { Phase = (RequestPhase)phase, Start = Microseconds(Started, from), Duration = Microseconds(from, to < from || to > ended ? ended : to) });
        }

        return new RequestEntry
        {
            Direction = direction,
            Method = Method,
            Url = shown,
            SecretUrl = shown == url ? null : url,
            Pending = isPending,
            Duration = Microseconds(Started, ended),
            Status = Status,
            Protocol = Protocol,
            Failure = Failure,
            RequestHeaders = Lines(SentHeaders ?? RequestHeaders),
            ResponseHeaders = Lines(ResponseHeaders),
            Phases = phases is [] ? null : phases,
            Remote = Remote is ({ } address, var port) ? address.Contains(':') ? $"[{address}]:{port}" : $"{address}:{port}" : null,
            Endpoint = Endpoint,
            Statement = Statement,
            Rules = Rules,
            RequestBody = hasBodies ? RequestBody?.Describe() : null,
            ResponseBody = hasBodies ? ResponseBody?.Describe() : null,
        };
    }

    private int Bytes()
    {
        var bytes = 400 + (2 * url.Length) + (Statement?.Length ?? 0);
        foreach (var (name, value) in RequestHeaders ?? []) bytes += 24 + name.Length + value.Length;
        foreach (var (name, value) in ResponseHeaders ?? []) bytes += 24 + name.Length + value.Length;
        foreach (var rule in Rules ?? []) bytes += rule.Length;
        return bytes;
    }

    private sealed class RequestRecord(Exchange exchange, bool isPending, bool hasBodies, long ended) : Captured(ResourceKind.Request, exchange._id, exchange._time)
    {
        public override bool IsInterim => isPending;

        protected override int OwnBytes => exchange.Bytes() + (hasBodies ? (exchange.RequestBody?.Bytes ?? 0) + (exchange.ResponseBody?.Bytes ?? 0) : 0);

        public override Resource Fill(Resource resource, BatchWriter batch) =>
            resource with { Request = exchange.Describe(isPending, hasBodies, ended), Stack = resource.Stack ?? (exchange.Handler is { } handler ? batch.IndexOf(handler) : null) };
    }
}
