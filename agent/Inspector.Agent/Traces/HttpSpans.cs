using System.Diagnostics;
using System.Globalization;
using Inspector.Agent.Network;
using Inspector.Agent.Resources;

namespace Inspector.Agent.Traces;

/// <summary>
/// The spans of HTTP requests. They come from the request readers, since asking the framework for activities would change the
/// headers that it sends. Where it has started an activity anyway, the span has that one's ids and attributes.
/// </summary>
internal static class HttpSpans
{
    public const string ServerSource = "Microsoft.AspNetCore", ClientSource = "System.Net.Http";

    /// <summary>Carries a trace that the app knows nothing of. A traceparent would decide the callee's sampling; this only another agent reads.</summary>
    public const string Header = "inspector-traceparent";

    public static bool IsOfRequest(Activity activity) => activity.OperationName is "Microsoft.AspNetCore.Hosting.HttpRequestIn" or "System.Net.Http.HttpRequestOut";

    /// <summary>The app's own OTLP exporter makes no spans of its requests, and nor do we.</summary>
    public static bool IsExport(HttpRequestMessage request) =>
        request.Headers.NonValidated.TryGetValues("User-Agent", out var agent) && agent.ToString().Contains("OTel-OTLP-Exporter", StringComparison.OrdinalIgnoreCase);

    /// <summary>Kestrel resets the flow after each request, so the span needs no leaving.</summary>
    public static OpenSpan Serve(string method, string scheme, string target, string? ours, string? traceParent)
    {
        var span = Begin(method, ServerSource, SpanKind.Server, SpanIds.Parse(ours), SpanIds.Parse(traceParent));
        var parts = target.Split('?', 2);
        span.Set("url.scheme", scheme);
        span.Set("url.path", parts[0]);
        span.Set("url.query", parts is [_, var query] ? query : null);
        span.Begin(hasInitiator: false);
        return span;
    }

    /// <summary>Called inside the handler's async method, so the span needs no leaving.</summary>
    public static OpenSpan Send(HttpRequestMessage request, string url)
    {
        var span = Begin(request.Method.Method, ClientSource, SpanKind.Client, null, SpanFlow.Current);
        span.Set("url.full", url);
        if (request.RequestUri is { IsAbsoluteUri: true } uri)
        {
            span.Set("server.address", uri.IdnHost);
            span.Set("server.port", uri.Port);
        }

        span.Begin();
        if (!Array.Exists(Recorder.Sinks, static sink => sink.Wishes.Watches(ResourceKind.Span) && sink.Wishes.Data[SessionList.Switches].ContainsKey(SessionData.JoinTraces) && !sink.IsReadOnly)) return span;

        // A redirect sends the same message again, and a proxy has copied its caller's header.
        request.Headers.Remove(Header);
        if (span.Activity?.TraceId.ToHexString() != span.Ids.TraceId) request.Headers.TryAddWithoutValidation(Header, span.Ids.TraceParent);
        return span;
    }

    public static void End(OpenSpan span, Exchange exchange, string? route = null)
    {
        var hasFailed = exchange.Status >= (span.Kind == SpanKind.Server ? 500 : 400);
        var isRenamed = span.Activity is { } activity && activity.DisplayName != activity.OperationName && activity.DisplayName != exchange.Method;
        (span.Name, span.Handler) = (isRenamed ? null : route is null ? exchange.Method : $"{exchange.Method} {route}", exchange.Handler);
        span.Set("http.route", route);
        span.Set("http.response.status_code", exchange.Status > 0 ? exchange.Status : null);
        span.Set("error.type", exchange.Errors?[0].Type ?? (hasFailed ? exchange.Status.ToString(CultureInfo.InvariantCulture) : null));
        span.End(exchange.Failure ?? (hasFailed ? "" : null), exchange.Errors);
    }

    private static OpenSpan Begin(string method, string source, SpanKind kind, SpanIds? caller, SpanIds? otherwise)
    {
        var span = Activity.Current is { } activity && IsOfRequest(activity) && SpanFlow.SpanOf(activity) is null && activity.OperationName.StartsWith(source, StringComparison.Ordinal)
            ? SpanFlow.Adopt(activity, caller)
            : new OpenSpan(SpanIds.Below(caller ?? otherwise), (caller ?? otherwise)?.SpanId);
        (span.Name, span.Source, span.Kind) = (method, source, kind);
        span.Set("http.request.method", method);
        if (span.Activity is null) span.Enter();
        return span;
    }
}
