using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Inspector.Agent.Network.Bodies;
using Inspector.Agent.Resources;

namespace Inspector.Agent.Network.Rules;

/// <summary>One request on its way past the rules. For a synchronous Send it never yields.</summary>
internal sealed class InterceptedCall(HttpRequestMessage request, bool isAsync, Func<Task<HttpResponseMessage>> send, CancellationToken cancellation)
{
    private readonly List<ActiveRule> _applied = [];
    private readonly HeaderEdits _requestEdits = new();
    private Exchange? _exchange;

    /// <summary>The outcome is handed on as a task and never awaited, so the app's exceptions get no frame and no throw of ours.</summary>
    public async Task<Task<HttpResponseMessage>> RunAsync(ActiveRule[] rules)
    {
        // A client without a propagator reports nothing. What a rule does to it must still be seen.
        var reporter = rules is not [] && OutgoingReader.Attempt is not { IsFinished: false } ? Taps.Find<NetworkTap>()?.NewOutgoingReader() : null;
        if (reporter is not null) Recorder.Contain(request, reporter.Begin);
        _exchange = OutgoingReader.Attempt is { IsFinished: false } attempt ? attempt : null;
        var captures = _exchange is not null && OpenBodies.IsWanted && OpenBodies.Admit(_exchange);

        Task<HttpResponseMessage>? outcome = null;
        for (var next = 0; outcome is null && next < rules.Length; next++)
        {
            var rule = rules[next];
            if (rule.Gone.IsCancellationRequested) continue;
            rule.Count();
            _exchange?.Rules = [.. _exchange.Rules ?? [], rule.Mark];
            if (rule.Wish.Delay > 0) await DelayAsync(rule).ConfigureAwait(false);
            outcome = cancellation.IsCancellationRequested ? Task.FromCanceled<HttpResponseMessage>(cancellation) : rule.Gone.IsCancellationRequested ? null : Apply(rule);
        }

        if (captures) Recorder.Contain(outcome is null, isSent => RequestBodies.Capture(request, _exchange!, isSent));
        outcome ??= send();
        await ((Task)outcome).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Conclude(outcome.IsCompletedSuccessfully ? outcome.Result : null, captures);
        if (reporter is not null && _exchange is not null) Recorder.Contain(outcome, ended => reporter.End(_exchange, ended));
        return outcome;
    }

    // It ends early when the app gives up, and when the rule goes.
    private async Task DelayAsync(ActiveRule rule)
    {
        using var early = CancellationTokenSource.CreateLinkedTokenSource(cancellation, rule.Gone);
        if (_exchange is { } delayed && delayed.Phases[(int)RequestPhase.Delay].From == 0) delayed.Begin(RequestPhase.Delay, Stopwatch.GetTimestamp());
        if (isAsync) await Task.Delay(rule.Wish.Delay, early.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        else early.Token.WaitHandle.WaitOne(rule.Wish.Delay);

        var now = Stopwatch.GetTimestamp();
        _exchange?.End(RequestPhase.Delay, now);
        if (_exchange?.Phases[(int)RequestPhase.Queue].From > 0) _exchange.Begin(RequestPhase.Queue, now);
    }

    private Task<HttpResponseMessage>? Apply(ActiveRule rule)
    {
        _applied.Add(rule);
        _requestEdits.Apply(rule.Wish.RequestHeaders, request.Headers, request.Content?.Headers);
        if (!rule.Wish.Fail && NetworkRules.StatusOf(rule.Wish) is null) return null;

        _exchange?.Begin(RequestPhase.Queue, 0);
        return NetworkRules.StatusOf(rule.Wish) is { } status ? Task.FromResult(Answer(rule, status)) : Task.FromException<HttpResponseMessage>(Refusal());
    }

    private HttpRequestException Refusal() => new(
        HttpRequestError.ConnectionError, $"Connection refused by an Inspector rule ({request.RequestUri!.IdnHost}:{request.RequestUri.Port})", new SocketException((int)SocketError.ConnectionRefused));

    private HttpResponseMessage Answer(ActiveRule rule, int status)
    {
        var content = new ByteArrayContent(request.Method == HttpMethod.Head ? [] : rule.Body) { Headers = { ContentLength = rule.Body.Length } };
        if (rule.Body is not []) content.Headers.TryAddWithoutValidation("Content-Type", (rule.Wish.Body.AsSpan().TrimStart() is ['{' or '[', ..] ? "application/json" : "text/plain") + "; charset=utf-8");
        return new HttpResponseMessage((HttpStatusCode)status) { RequestMessage = request, Version = request.Version, Content = content };
    }

    private void Conclude(HttpResponseMessage? response, bool captures)
    {
        if (response is not null)
        {
            foreach (var rule in _applied) new HeaderEdits().Apply(rule.Wish.ResponseHeaders, response.Headers, response.Content.Headers);
            if (captures) Recorder.Contain(response, answered => _exchange!.ResponseBody = ResponseBodies.Capture(request, answered, _exchange.BodyEnded));
        }

        if (_requestEdits.IsEmpty) return;

        // The same message goes out again after a redirect, perhaps to a host that the rule was not meant for.
        if (_exchange is not null) Recorder.Contain(_exchange, exchange => exchange.SentHeaders = OutgoingReader.Headers(request.Headers, request.Content));
        _requestEdits.Undo();
    }
}
