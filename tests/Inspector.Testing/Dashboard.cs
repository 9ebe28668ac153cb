using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Inspector.Testing;

/// <summary>A span as the dashboard lists it.</summary>
public sealed record Collected(JsonNode Resource, JsonNode Scope, JsonNode Span)
{
    public string Name => (string)Span["name"]!;

    public string Id => (string)Span["spanId"]!;

    public string? ParentId => (string?)Span["parentSpanId"];

    public string TraceId => (string)Span["traceId"]!;

    public string? Service => Attribute("service.name", Resource);

    public string? Attribute(string key, JsonNode? owner = null) =>
        (owner ?? Span)["attributes"]?.AsArray().FirstOrDefault(attribute => (string?)attribute!["key"] == key)?["value"]?.AsObject().Single().Value?.ToString();
}

/// <summary>A real OTLP consumer, the Aspire dashboard, on ports of loopback that the system picks.</summary>
public sealed partial class Dashboard : IDisposable
{
    private readonly HttpClient _client = new(new SocketsHttpHandler { UseProxy = false });
    private readonly Child _process;
    private readonly Dictionary<string, string> _addresses = [];

    private Dashboard(Child process) => _process = process;

    public string Http => _addresses["OTLP/HTTP"];

    public string Grpc => _addresses["OTLP/gRPC"];

    public static async Task<Dashboard> StartAsync()
    {
        var folder = Path.Combine(Checkout.Setting("Packages"), $"aspire.dashboard.sdk.{Checkout.Rid}", Checkout.Setting("Dashboard"), "tools");
        const string Any = "http://127.0.0.1:0";
        var start = Child.Describe(Path.Combine(folder, "Aspire.Dashboard"), [], $"ASPNETCORE_URLS={Any}", $"ASPIRE_DASHBOARD_OTLP_ENDPOINT_URL={Any}", $"ASPIRE_DASHBOARD_OTLP_HTTP_ENDPOINT_URL={Any}",
            "ASPIRE_DASHBOARD_UNSECURED_ALLOW_ANONYMOUS=true", "ASPIRE_DASHBOARD_TELEMETRY_OPTOUT=true", "DASHBOARD__API__ENABLED=true", $"HOME={Scratch.Root}");
        start.WorkingDirectory = folder;
        var dashboard = new Dashboard(new Child(start));
        try
        {
            while (dashboard._addresses.Count < 3)
            {
                if (Listening().Match(await dashboard._process.ReadLineAsync()) is { Success: true } line) dashboard._addresses[line.Groups[1].Value] = line.Groups[2].Value;
            }

            return dashboard;
        }
        catch
        {
            dashboard.Dispose();
            throw;
        }
    }

    /// <summary>Those from these processes, once there are at least this many.</summary>
    public async Task<List<Collected>> SpansAsync(int count, params Child[] apps)
    {
        List<Collected> spans = [];
        await Wait.Until(async () => (spans = [.. (await AllAsync()).Where(span => apps.Any(app => span.Attribute("process.pid", span.Resource) == $"{app.Pid}"))]).Count >= count);
        return spans;
    }

    public async Task<List<Collected>> AllAsync() =>
    [
        .. from resource in JsonNode.Parse(await _client.GetStringAsync(new Uri(_addresses["Now"] + "/api/telemetry/traces?limit=10000")))!["data"]?["resourceSpans"]?.AsArray() ?? []
           from scope in resource["scopeSpans"]!.AsArray()
           from span in scope["spans"]!.AsArray()
           select new Collected(resource["resource"]!, scope["scope"]!, span),
    ];

    public void Dispose()
    {
        _process.Dispose();
        _client.Dispose();
    }

    [GeneratedRegex(@"(Now|OTLP/gRPC|OTLP/HTTP) listening on: (http://127\.0\.0\.1:\d+)")]
    private static partial Regex Listening();
}
