using System.Diagnostics;
using System.Reflection;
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
    public (long From, long To)[] Phases { get; } = new (long, long)[(int)RequestPhase.Receive + 1];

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
                if (!IsFinished && sink.Wishes.Watches(ResourceKind.Request) && sink.HasRoom(ResourceKind.Request)) sink.Add(Record(isPending: true));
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
            _isFinished = true;
            Recorder.Publish(ResourceKind.Request, () => Record(isPending: false));
        }
    }

    private static long Microseconds(long from, long to) => Stopwatch.GetElapsedTime(from, to).Ticks / TimeSpan.TicksPerMicrosecond;

    private static HeaderLine[]? Lines(KeyValuePair<string, string>[]? headers) =>
        headers is null ? null : Array.ConvertAll(headers, static header => Credentials.Header(header.Key, header.Value));

    private RequestRecord Record(bool isPending) => new(this, isPending, Stopwatch.GetTimestamp()) { Thread = _thread, Stack = Initiator, Errors = Errors, Span = _span };

    private RequestEntry Describe(bool isPending, long ended)
    {
        var shown = direction == RequestDirection.Database ? url : Credentials.Url(url);
        List<PhaseTime> phases = [];
        for (var phase = 0; phase < Phases.Length; phase++)
        {
            var (from, to) = Phases[phase];
            if (from == 0 || from > ended || (to == 0 && !isPending && Errors is null && Failure is null)) continue;
            phases.Add(new PhaseTime { Phase = (RequestPhase)phase, Start = Microseconds(Started, from), Duration = Microseconds(from, to < from || to > ended ? ended : to) });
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
            RequestHeaders = Lines(RequestHeaders),
            ResponseHeaders = Lines(ResponseHeaders),
            Phases = phases is [] ? null : phases,
            Remote = Remote is ({ } address, var port) ? address.Contains(':') ? $"[{address}]:{port}" : $"{address}:{port}" : null,
            Endpoint = Endpoint,
            Statement = Statement,
        };
    }

    private int Bytes()
    {
        var bytes = 400 + (2 * url.Length) + (Statement?.Length ?? 0);
        foreach (var (name, value) in RequestHeaders ?? []) bytes += 24 + name.Length + value.Length;
        foreach (var (name, value) in ResponseHeaders ?? []) bytes += 24 + name.Length + value.Length;
        return bytes;
    }

    private sealed class RequestRecord(Exchange exchange, bool isPending, long ended) : Captured(ResourceKind.Request, exchange._id, exchange._time)
    {
        public override bool IsInterim => isPending;

        protected override int OwnBytes => exchange.Bytes();

        public override Resource Fill(Resource resource, BatchWriter batch) =>
            resource with { Request = exchange.Describe(isPending, ended), Stack = resource.Stack ?? (exchange.Handler is { } handler ? batch.IndexOf(handler) : null) };
    }
}
