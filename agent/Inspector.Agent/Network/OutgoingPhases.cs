using System.Diagnostics;
using System.Diagnostics.Tracing;
using Inspector.Agent.Resources;

namespace Inspector.Agent.Network;

/// <summary>Times the phases of outgoing requests, from the networking event sources. Their events carry no id, but are raised in the request's own async flow.</summary>
internal sealed class OutgoingPhases(OpenExchanges open) : EventListener
{
    private static readonly AsyncLocal<Call?> Calls = new();

    private readonly List<EventSource> _sources = [];
    private volatile bool _isDisposed;

    /// <summary>The stack at the start of the flow's call. By the time that a request is sent, a handler may have awaited, and the caller is off the stack.</summary>
    public static StackTrace? Initiator => Calls.Value is { IsOver: false } call ? call.Initiator : Stacks.TakeWithinBudget(ResourceKind.Request);

    /// <summary>A redirect or a retry is a further exchange of the same call, and ends the one before.</summary>
    public static void Begin(Exchange exchange)
    {
        if (Calls.Value is not { IsOver: false } call) return;
        if (call.Last is { Status: > 0 } earlier) call.Phases.Finish(earlier);
        call.Last = exchange;
        exchange.Begin(RequestPhase.Queue, exchange.Started);
    }

    /// <summary>Whether the call's end, after its body has been read, will be heard here.</summary>
    public static bool WillFinish(Exchange exchange) => Calls.Value is { IsOver: false, Phases._isDisposed: false } call && call.Last == exchange;

    public override void Dispose()
    {
        _isDisposed = true;
        foreach (var source in _sources.ToArray()) DisableEvents(source);
        base.Dispose();
        foreach (var exchange in open.All.Where(exchange => exchange.Phases[(int)RequestPhase.Queue].From > 0 && exchange.Status > 0)) Finish(exchange);
    }

    protected override void OnEventSourceCreated(EventSource eventSource)
    {
        if (eventSource.Name is not ("System.Net.Http" or "System.Net.NameResolution" or "System.Net.Sockets" or "System.Net.Security")) return;
        _sources.Add(eventSource);
        EnableEvents(eventSource, EventLevel.Informational);
    }

    protected override void OnEventWritten(EventWrittenEventArgs eventData) => Recorder.Contain((Phases: this, eventData), static heard => heard.Phases.Hear(heard.eventData));

    private static void Mark(Exchange exchange, string? name, long now)
    {
        switch (name)
        {
            case "ResolutionStart": exchange.Begin(RequestPhase.Dns, now); break;
            case "ResolutionStop": exchange.End(RequestPhase.Dns, now); break;
            case "ConnectStart" when exchange.Phases[(int)RequestPhase.Connect].From == 0: exchange.Begin(RequestPhase.Connect, Math.Max(now, exchange.Phases[(int)RequestPhase.Dns].To)); break;
            case "ConnectStop": exchange.End(RequestPhase.Connect, now); break;
            case "HandshakeStart": exchange.Begin(RequestPhase.Tls, now); break;
            case "HandshakeStop": exchange.End(RequestPhase.Tls, now); break;
            case "RequestHeadersStart":
                exchange.End(RequestPhase.Queue, now);
                exchange.Begin(RequestPhase.Send, now);
                break;
            case "RequestHeadersStop" or "RequestContentStop":
                exchange.End(RequestPhase.Send, now);
                exchange.Begin(RequestPhase.Wait, now);
                break;
        }
    }

    private void Hear(EventWrittenEventArgs written)
    {
        var (now, call) = (Stopwatch.GetTimestamp(), Calls.Value);
        switch (written.EventName)
        {
            case "RequestStart":
                Calls.Value = new Call(this, call is { IsOver: false } ? call : null);
                break;
            case "ResponseContentStart":
                call?.Last?.Begin(RequestPhase.Receive, now);
                break;
            case "ResponseContentStop":
                call?.Last?.End(RequestPhase.Receive, now);
                break;
            case "RequestFailed" when call?.Last is { Status: > 0 and < 300 } answered:
                answered.Failure = written.Payload is [string why, ..] ? why : "Its body could not be read.";
                break;
            case "RequestStop" when call is not null:
                call.IsOver = true;
                Calls.Value = call.Outer;
                if (call.Last is { } last) Finish(last);
                break;

            // A connection outlives the request that opened it, and keeps its flow.
            case var name when OutgoingReader.Attempt is { IsFinished: false, Status: 0 } exchange:
                Mark(exchange, name, now);
                break;
        }
    }

    private void Finish(Exchange exchange) => open.Take(exchange)?.Finish();

    /// <summary>One call of HttpClient's, from its start to the end of its buffered body.</summary>
    private sealed record Call(OutgoingPhases Phases, Call? Outer)
    {
        public StackTrace? Initiator { get; } = Stacks.TakeWithinBudget(ResourceKind.Request);

        public Exchange? Last { get; set; }

        public bool IsOver { get; set; }
    }
}
