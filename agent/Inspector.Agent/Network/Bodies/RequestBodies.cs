using System.Runtime.CompilerServices;

namespace Inspector.Agent.Network.Bodies;

/// <summary>Copies a request's body as its content writes it to the connection. The content itself is neither replaced nor read again.</summary>
internal static class RequestBodies
{
    // Weak, since a connection keeps the flow of the request that opened it.
    private static readonly AsyncLocal<(WeakReference Content, WeakReference<Exchange> Exchange)?> Flowing = new();

    /// <summary>Call it inside an async method, before sending.</summary>
    public static void Capture(HttpRequestMessage request, Exchange exchange, bool isSent)
    {
        if (request.Content is not { } content) return;
        exchange.RequestBody = (isSent ? null : ResponseBodies.OfMemory(content)) ?? BodyCopy.Missing("It was not sent, so the app never wrote it.");
        if (isSent) Flowing.Value = (new(content), new(exchange));
    }

    /// <summary>The detour of HttpContent's two ways of copying itself. It only changes where they write. A content that is sent again starts a new copy.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static object? Copy(object?[] arguments)
    {
        if (arguments is [HttpContent content, Stream stream and not TeeStream, ..] && Flowing.Value is { } flow && flow.Content.Target == content && flow.Exchange.TryGetTarget(out var exchange) && !exchange.IsFinished)
            arguments[1] = new TeeStream(stream, exchange.RequestBody = new BodyCopy(ResponseBodies.FormatOf(content)));
        return null;
    }
}
