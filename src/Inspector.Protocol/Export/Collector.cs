namespace Inspector.Protocol;

/// <summary>Where spans are sent, and how.</summary>
/// <param name="Endpoint">Over HTTP the whole URL, and over gRPC the server's.</param>
/// <param name="IsGrpc">Otherwise it is HTTP.</param>
public sealed record Collector(Uri Endpoint, bool IsGrpc)
{
    public const string Http = "http/protobuf", Json = "http/json", Grpc = "grpc";

    private const string Prefix = "OTEL_EXPORTER_OTLP_", TracesPrefix = Prefix + "TRACES_", TracesPath = "/v1/traces";

    /// <summary>Otherwise it takes protobuf.</summary>
    public bool IsJson { get; init; }

    /// <summary>For messages, so without credentials or a query.</summary>
    public override string ToString() => Endpoint.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped).TrimEnd('/');

    /// <summary>The variable OTEL_EXPORTER_OTLP_TRACES_name, or else the one for all signals. An empty one counts as unset.</summary>
    public static string? Setting(string name, Func<string, string?>? variables = null) => Variable(TracesPrefix + name, variables) ?? Variable(Prefix + name, variables);

    public static string? Variable(string name, Func<string, string?>? variables = null) =>
        (variables ?? Environment.GetEnvironmentVariable)(name)?.Trim() is { Length: > 0 } value ? value : null;

    /// <summary>What is not given comes from the standard variables, and then from the standard's defaults.</summary>
    /// <param name="url">A base URL.</param>
    /// <param name="protocol">As the standard spells it, or just "http".</param>
    /// <param name="variables">Stands in for the environment.</param>
    public static Outcome<Collector> Find(string? url, string? protocol, Func<string, string?>? variables = null)
    {
        protocol = (protocol ?? Setting("PROTOCOL", variables) ?? Http).ToLowerInvariant();
        if (protocol is not (Http or "http" or Json or Grpc)) return new Failure(ErrorCode.BadRequest, $"'{protocol}' is no OTLP protocol that Inspector speaks. Use {Http}, {Json} or {Grpc}.");

        var isGrpc = protocol == Grpc;
        var whole = string.IsNullOrWhiteSpace(url) ? Variable(TracesPrefix + "ENDPOINT", variables) : null;
        var text = string.IsNullOrWhiteSpace(url) ? Setting("ENDPOINT", variables) ?? (isGrpc ? "http://localhost:4317" : "http://localhost:4318") : url.Trim();

        // gRPC may name only a host and a port.
        var scheme = !isGrpc || text.Contains("://", StringComparison.Ordinal) ? "" : "true".Equals(Setting("INSECURE", variables), StringComparison.OrdinalIgnoreCase) ? "http://" : "https://";
        if (!Uri.TryCreate(scheme + text, UriKind.Absolute, out var endpoint) || endpoint.Scheme is not ("http" or "https"))
            return new Failure(ErrorCode.BadRequest, $"'{text}' is no collector's URL. It starts with http:// or https://, as in http://localhost:4318.");
        if (endpoint.UserInfo.Length > 0) return new Failure(ErrorCode.BadRequest, $"A collector's URL cannot hold credentials. Give them in {Prefix}HEADERS.");

        var path = endpoint.AbsolutePath.TrimEnd('/');
        return new Collector(isGrpc || whole is not null ? endpoint : new UriBuilder(endpoint) { Path = path.EndsWith(TracesPath, StringComparison.Ordinal) ? path : path + TracesPath }.Uri, isGrpc) { IsJson = protocol == Json };
    }
}
