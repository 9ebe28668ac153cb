using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Http;

namespace Inspector.Viewer;

/// <summary>Keeps out other users, by a token, and other sites in the user's browser, by Host and Origin.</summary>
internal sealed class EndpointGuard
{
    public const string Subprotocol = "inspector";

    public string Token { get; } = RandomNumberGenerator.GetHexString(64, lowercase: true);

    public static void AddHeaders(HttpContext context)
    {
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
            + $"connect-src 'self' ws://{OwnHost(context)}; frame-src http://{OwnHost(context)}{ExtensionFiles.Root}; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "no-referrer";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        headers["Cross-Origin-Opener-Policy"] = "same-origin";
    }

    /// <summary>For an extension's page: it has no origin, also in a tab of its own, and can load only what it holds in memory.</summary>
    public static void Sandbox(HttpContext context, string scriptHash)
    {
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy = $"sandbox allow-scripts allow-forms; default-src 'none'; script-src '{scriptHash}' blob:; style-src 'unsafe-inline' blob:; "
            + $"img-src data: blob:; font-src data: blob:; base-uri 'none'; form-action 'none'; frame-ancestors http://{OwnHost(context)}";
        headers["X-DNS-Prefetch-Control"] = "off";
    }

    /// <summary>The status and reason for a request that may not pass; null for one that may.</summary>
    public static (int, string)? Refuse(HttpContext context)
    {
        var (request, host) = (context.Request, OwnHost(context));
        if (request.Headers.Host != host) return (StatusCodes.Status403Forbidden, $"Inspector answers only as {host}. Open the URL that it printed.");
        if (request.Headers.Origin.Count > 0 && request.Headers.Origin != "http://" + host) return (StatusCodes.Status403Forbidden, "Inspector answers only its own page.");
        return HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method) ? null : (StatusCodes.Status405MethodNotAllowed, "Inspector serves only GET.");
    }

    /// <summary>The token comes as a subprotocol, the one header that a page can set, so it stays out of addresses and cookies.</summary>
    public (int, string)? RefuseSocket(HttpContext context)
    {
        if (Refuse(context) is { } refusal) return refusal;
        if (context.Request.Headers.Origin.Count == 0) return (StatusCodes.Status403Forbidden, "The socket needs the page's Origin.");

        var offered = context.WebSockets.WebSocketRequestedProtocols;
        if (!offered.Any(protocol => IsSame(protocol, "token." + Token))) return (StatusCodes.Status401Unauthorized, "The token is missing or wrong. Open the URL that Inspector printed.");
        return context.WebSockets.IsWebSocketRequest && offered.Contains(Subprotocol) ? null : (StatusCodes.Status400BadRequest, $"This is a WebSocket, with the subprotocol '{Subprotocol}'.");
    }

    public static bool IsSame(string given, string secret) =>
        CryptographicOperations.FixedTimeEquals(MemoryMarshal.AsBytes(given.AsSpan()), MemoryMarshal.AsBytes(secret.AsSpan()));

    // Browsers leave out the default port.
    private static string OwnHost(HttpContext context) => context.Connection.LocalPort is not 80 and var port ? $"127.0.0.1:{port}" : "127.0.0.1";
}
