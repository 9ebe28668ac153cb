using System.Globalization;
using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Inspector.Export;

/// <summary>What has come of one request, by OTLP's rules.</summary>
/// <param name="Problem">To follow "The collector at its URL". Null if all went well.</param>
internal sealed record Receipt(string? Problem)
{
    private const int GrpcHeadBytes = 5, ReasonChars = 300;

    /// <summary>Of a request that has succeeded, the spans that the collector did not take.</summary>
    public long Rejected { get; init; }

    public bool MayRetry { get; init; }

    /// <summary>How long the collector wants to be left alone.</summary>
    public TimeSpan? Pause { get; init; }

    public static Receipt Of(HttpResponseMessage response, byte[] body, Collector collector)
    {
        var isJson = response.Content.Headers.ContentType?.MediaType == "application/json";
        if (!response.IsSuccessStatusCode)
        {
            var reason = isJson ? TextAt(body, "message") : response.Content.Headers.ContentType?.MediaType == "application/x-protobuf" ? Protobuf.Message(body)[2].Text : "";
            return new($"answered {(int)response.StatusCode} {response.StatusCode}{Ending(reason)}{Hint(response.StatusCode, collector)}")
            {
                MayRetry = response.StatusCode is HttpStatusCode.TooManyRequests or HttpStatusCode.BadGateway or HttpStatusCode.ServiceUnavailable or HttpStatusCode.GatewayTimeout,
                Pause = response.Headers.RetryAfter is { } after ? after.Delta ?? after.Date - DateTimeOffset.UtcNow : null,
            };
        }

        if (collector.IsGrpc && Header(response, "grpc-status") is { } code and not "0") return OfGrpc(response, code);
        if (isJson) return Partial(long.TryParse(TextAt(body, "partialSuccess", "rejectedSpans"), CultureInfo.InvariantCulture, out var count) ? count : 0, TextAt(body, "partialSuccess", "errorMessage"));
        var partial = Protobuf.Message(collector.IsGrpc ? body.AsMemory(Math.Min(GrpcHeadBytes, body.Length)) : body)[1];
        return Partial((long)partial[1].Bits, partial[2].Text);
    }

    public static Receipt Of(HttpRequestException error, Collector collector)
    {
        var isAway = error.HttpRequestError is HttpRequestError.ConnectionError or HttpRequestError.NameResolutionError;
        var hint = isAway || error.HttpRequestError == HttpRequestError.SecureConnectionError ? "" : Hint(HttpStatusCode.BadRequest, collector);
        return new($"cannot be reached{Ending(error.GetBaseException().Message)}{hint}")
        {
            MayRetry = isAway || error is { HttpRequestError: HttpRequestError.ResponseEnded } or { HttpRequestError: HttpRequestError.Unknown, InnerException: IOException },
        };
    }

    // It names no number, so that the same problem is told once.
    private static Receipt Partial(long rejected, string reason) =>
        new(rejected > 0 ? "rejected some spans" + Ending(reason) : reason.Length > 0 ? "took the spans, and warns" + Ending(reason) : null) { Rejected = Math.Max(rejected, 0) };

    // The details are a google.rpc.Status, in which a RetryInfo gives the pause. "Resource exhausted" passes only with one.
    private static Receipt OfGrpc(HttpResponseMessage response, string code)
    {
        var text = Header(response, "grpc-status-details-bin") ?? "";
        var details = new byte[text.Length];
        _ = Convert.TryFromBase64String(text.PadRight((text.Length + 3) / 4 * 4, '='), details, out var length);
        var pause = Protobuf.Message(details.AsMemory(0, length)).Fields().Where(detail => detail.Number == 3 && detail[1].Text.EndsWith("/google.rpc.RetryInfo", StringComparison.Ordinal))
            .Select(detail => detail[2][1]).Select(delay => (TimeSpan?)TimeSpan.FromSeconds((uint)delay[1].Bits + ((uint)delay[2].Bits / 1e9))).FirstOrDefault();
        return new($"answered with gRPC status {code}{Ending(Uri.UnescapeDataString(Header(response, "grpc-message") ?? ""))}")
        {
            MayRetry = code is "1" or "4" or "10" or "11" or "14" or "15" || (code == "8" && pause is not null),
            Pause = pause,
        };
    }

    private static string? Header(HttpResponseMessage response, string name) =>
        response.TrailingHeaders.TryGetValues(name, out var values) || response.Headers.TryGetValues(name, out values) ? values.First() : null;

    private static string TextAt(byte[] json, params string[] path)
    {
        try
        {
            return path.Aggregate(json is [] ? null : JsonNode.Parse(json), (node, name) => (node as JsonObject)?[name])?.ToString() ?? "";
        }
        catch (Exception error) when (error is JsonException or ArgumentException or InvalidOperationException)
        {
            return "";
        }
    }

    private static string Ending(string reason) => reason.Length == 0 ? "." : $": {CSharpLiteral.Escape(reason[..Math.Min(reason.Length, ReasonChars)]).TrimEnd('.')}.";

    private static string Hint(HttpStatusCode status, Collector collector) => status switch
    {
        HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden => " Credentials go in OTEL_EXPORTER_OTLP_HEADERS.",
        HttpStatusCode.BadRequest or HttpStatusCode.NotFound or HttpStatusCode.UnsupportedMediaType => $" Is that its port for {(collector.IsGrpc ? "gRPC" : "HTTP")}?",
        _ => "",
    };
}
