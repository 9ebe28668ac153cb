using System.Diagnostics;
using System.Net.Http.Headers;
using Inspector.Agent.Resources;
using Inspector.Agent.Traces;
using Inspector.Agent.Values;

namespace Inspector.Agent.Network;

/// <summary>
/// Hears HttpClient through its plain request and response events. Its Activity events would have it start an Activity,
/// and add a traceparent header to requests that had none. Headers are read unparsed, and no content is touched here.
/// </summary>
internal sealed class OutgoingReader(OpenExchanges open) : IRequestReader
{
    private static readonly AsyncLocal<Exchange?> Flowing = new();

    /// <summary>The request that the calling flow is sending. It is set inside the handler's async method, so it flows down to the connection and not up.</summary>
    public static Exchange? Attempt => Flowing.Value;

    public bool Wants(string name) => name is "System.Net.Http.Request" or "System.Net.Http.Response" or "System.Net.Http.Exception";

    public void Read(string name, object payload)
    {
        var data = Value.Of(payload);
        if (name == "System.Net.Http.Request")
        {
            if (data["<Request>k__BackingField"].Reference is HttpRequestMessage request) Begin(request);
        }
        else if (Attempt is { IsFinished: false } exchange)
        {
            if (name == "System.Net.Http.Response") Answer(exchange, data["<Response>k__BackingField"].Reference as HttpResponseMessage);
            else if (data["<Exception>k__BackingField"].Reference is Exception error) exchange.Errors = ErrorSnapshot.Chain(error);
        }
    }

    public static KeyValuePair<string, string>[] Headers(HttpHeaders headers, HttpContent? content)
    {
        List<KeyValuePair<string, string>> lines = [];
        foreach (var set in (ReadOnlySpan<HttpHeaders?>)[headers, Value.Of(content)["_headers"].Reference as HttpHeaders])
        {
            if (set is null) continue;
            foreach (var (name, values) in set.NonValidated)
            {
                if (name == "Set-Cookie") lines.AddRange(values.Select(value => KeyValuePair.Create(name, Texts.Cut(value))));
                else lines.Add(new(name, Texts.Cut(values.ToString())));
            }
        }

        return [.. lines];
    }

    public void Begin(HttpRequestMessage request)
    {
        var url = request.RequestUri is { IsAbsoluteUri: true } uri ? uri.AbsoluteUri : request.RequestUri?.OriginalString ?? "";
        var exchange = new Exchange(RequestDirection.Outgoing, request.Method.Method, Texts.Cut(url))
        {
            Initiator = OutgoingPhases.Initiator,
            RequestHeaders = Headers(request.Headers, request.Content),
        };
        Flowing.Value = open.Add(exchange, exchange) ? exchange : null;
        if (Attempt is null) return;
        OutgoingPhases.Begin(exchange);
        if (OwnSpans.IsWanted && !HttpSpans.IsExport(request)) exchange.BeginSpan(HttpSpans.Send(request, exchange.Url));
    }

    /// <summary>For a request that the handler itself does not report.</summary>
    public void End(Exchange exchange, Task<HttpResponseMessage> outcome)
    {
        if (outcome.Exception?.InnerException is { } error) exchange.Errors = ErrorSnapshot.Chain(error);
        Answer(exchange, outcome.IsCompletedSuccessfully ? outcome.Result : null);
    }

    private void Answer(Exchange exchange, HttpResponseMessage? response)
    {
        if (response is null)
        {
            if (exchange.Errors is null) exchange.Failure = "It was cancelled, or timed out.";
        }
        else
        {
            // Handlers further in have added headers since, such as the content's length.
            if (response.RequestMessage is { } request) exchange.RequestHeaders = Headers(request.Headers, request.Content);
            (exchange.Status, exchange.Protocol) = ((int)response.StatusCode, response.Version.Major > 1 ? $"HTTP/{response.Version.Major}" : $"HTTP/{response.Version}");
            exchange.ResponseHeaders = Headers(response.Headers, response.Content);
            exchange.Begin(RequestPhase.Wait, Math.Max(exchange.Started, exchange.Phases.Max(phase => phase.To)));
            exchange.End(RequestPhase.Wait, Stopwatch.GetTimestamp());
        }

        exchange.EndSpan();
        if (response is null || !OutgoingPhases.WillFinish(exchange)) open.Take(exchange)?.Finish();
    }
}
