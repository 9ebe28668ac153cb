using System.Diagnostics;
using System.Reflection;
using System.Runtime.CompilerServices;
using Inspector.Agent.Network;
using Inspector.Agent.Resources;
using Inspector.Agent.Traces;
using Inspector.Agent.Values;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Inspector.Bridges.Web;

/// <summary>Hears the host through its plain begin and end events, which start no Activity. It touches neither body.</summary>
internal sealed class IncomingReader(OpenExchanges open) : IRequestReader
{
    private const string Begin = "Microsoft.AspNetCore.Hosting.BeginRequest", End = "Microsoft.AspNetCore.Hosting.EndRequest", Failed = "Microsoft.AspNetCore.Hosting.UnhandledException";

    private const string Matched = "Microsoft.AspNetCore.Routing.EndpointMatched";

    private static readonly ConditionalWeakTable<Endpoint, MethodInfo?> Handlers = [];

    public bool Wants(string name) => name is Begin or Matched or End or Failed or "Microsoft.AspNetCore.Diagnostics.HandledException" or "Microsoft.AspNetCore.Diagnostics.UnhandledException";

    public void Read(string name, object payload)
    {
        // So that a request which never ends has its handler too.
        if (name == Matched)
        {
            if (payload is HttpContext routed && open.Find(routed) is { Endpoint: null } pending) NoteEndpoint(pending, routed.GetEndpoint());
            return;
        }

        var data = Value.Of(payload);
        if ((data["<httpContext>k__BackingField"].Reference as HttpContext ?? data["<httpContext>i__Field"].Reference as HttpContext) is not { } context) return;
        if (name == Begin)
        {
            Start(context);
            return;
        }

        if (name != End && open.Find(context) is { } failed && (data["<exception>k__BackingField"].Reference as Exception ?? data["<exception>i__Field"].Reference as Exception) is { } error)
            failed.Errors = ErrorSnapshot.Chain(error);
        if (name is End or Failed && open.Take(context) is { } exchange) Finish(context, exchange);
    }

    private static KeyValuePair<string, string>[] Headers(IHeaderDictionary headers)
    {
        var (lines, count) = (new KeyValuePair<string, string>[headers.Count], 0);
        foreach (var (name, values) in headers)
        {
            foreach (var value in values)
            {
                if (count == lines.Length) Array.Resize(ref lines, (2 * count) + 1);
                lines[count++] = new(name, Texts.Cut(value ?? ""));
            }
        }

        return count == lines.Length ? lines : lines[..count];
    }

    private static void Finish(HttpContext context, Exchange exchange)
    {
        var now = Stopwatch.GetTimestamp();
        exchange.End(exchange.Phases[(int)RequestPhase.Wait].To == 0 ? RequestPhase.Wait : RequestPhase.Receive, now);
        (exchange.Status, exchange.ResponseHeaders) = (context.Response.StatusCode, Headers(context.Response.Headers));
        if (exchange.Status == StatusCodes.Status499ClientClosedRequest) exchange.Failure = "The caller closed the connection.";

        // An error page takes the endpoint's place.
        var endpoint = context.Features.Get<Microsoft.AspNetCore.Diagnostics.IExceptionHandlerFeature>()?.Endpoint ?? context.GetEndpoint();
        NoteEndpoint(exchange, endpoint);
        if (OwnSpans.IsWanted) exchange.EndSpan(Value.Of(endpoint).Property("RoutePattern").Property("RawText").Reference as string);
        exchange.Finish();
    }

    private static void NoteEndpoint(Exchange exchange, Endpoint? endpoint)
    {
        if (endpoint is not null) (exchange.Endpoint, exchange.Handler) = (endpoint.DisplayName, Handlers.GetValue(endpoint, HandlerOf));
    }

    private static MethodInfo? HandlerOf(Endpoint endpoint) =>
        endpoint.Metadata.Select(item => item as MethodInfo ?? (item.GetType().Name == "ControllerActionDescriptor" ? Value.Of(item).Property("MethodInfo").Reference as MethodInfo : null)).LastOrDefault(method => method is not null);

    private void Start(HttpContext context)
    {
        var (request, connection) = (context.Request, context.Connection);
        var target = context.Features.Get<IHttpRequestFeature>()?.RawTarget is ['/', ..] raw ? raw : request.PathBase + request.Path + request.QueryString;
        var exchange = new Exchange(RequestDirection.Incoming, request.Method, Texts.Cut($"{request.Scheme}://{request.Headers.Host}{target}"))
        {
            Protocol = request.Protocol,
            RequestHeaders = Headers(request.Headers),
            Remote = (connection.RemoteIpAddress?.ToString(), connection.RemotePort),
        };
        if (!open.Add(context, exchange)) return;
        if (OwnSpans.IsWanted) exchange.BeginSpan(HttpSpans.Serve(request.Method, request.Scheme, target, request.Headers[HttpSpans.Header], request.Headers.TraceParent));

        exchange.Begin(RequestPhase.Wait, exchange.Started);
        context.Response.OnStarting(static state =>
        {
            var (exchange, now) = ((Exchange)state, Stopwatch.GetTimestamp());
            exchange.End(RequestPhase.Wait, now);
            exchange.Begin(RequestPhase.Receive, now);
            return Task.CompletedTask;
        }, exchange);
    }
}
