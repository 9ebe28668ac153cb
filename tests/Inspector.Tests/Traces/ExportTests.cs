using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Inspector.Tests.Resources;

namespace Inspector.Tests.Traces;

public sealed class SharedDashboard : IAsyncLifetime
{
    public Dashboard Dashboard { get; private set; } = null!;

    public async Task InitializeAsync() => Dashboard = await Dashboard.StartAsync();

    public Task DisposeAsync()
    {
        Dashboard.Dispose();
        return Task.CompletedTask;
    }
}

public sealed class ExportTests(SharedDashboard shared) : IClassFixture<SharedDashboard>
{
    private const string AtOnce = "OTEL_BSP_SCHEDULE_DELAY=20";

    private Dashboard Dashboard => shared.Dashboard;

    [Theory]
    [InlineData(Collector.Http)]
    [InlineData(Collector.Json)]
    [InlineData(Collector.Grpc)]
    public async Task The_command_exports_whole_spans_and_loads_no_SDK_into_the_app(string protocol)
    {
        using var app = await Apps.StartAsync("Spanner");
        using var stream = await StreamTests.StartAsync("traces", app, "--count", "6", "--otlp", protocol == Collector.Grpc ? Dashboard.Grpc : Dashboard.Http, "--otlp-protocol", protocol);
        await app.DoAsync("Order");
        Assert.Contains("Exported 6 spans to http://127.0.0.1:", (await stream.EndAsync()).Succeeded().Output);

        var spans = await Dashboard.SpansAsync(6, app);
        var (order, charge) = (spans.Single(span => span.Name == "order"), spans.Single(span => span.Name == "charge"));
        Assert.Single(spans.DistinctBy(span => span.TraceId));
        Assert.Equal(("Spanner", "Spanner", "2.1", "7", "true"), (order.Service, (string?)order.Scope["name"], (string?)order.Scope["version"], order.Attribute("order.id"), order.Attribute("paid")));
        Assert.Equal(("packed", "b7ad6b7169203331"), ((string?)order.Span["events"]![0]!["name"], (string?)order.Span["links"]![0]!["spanId"]));
        Assert.Equal((order.Id, 4, 2, "declined"), (charge.ParentId, (int)charge.Span["kind"]!, (int)charge.Span["status"]!["code"]!, (string?)charge.Span["status"]!["message"]));
        Assert.InRange(Time(charge, "start"), Time(order, "start"), Time(order, "end"));
        Assert.Equal("", await app.AskAsync("Sdks"));

        static long Time(Collected span, string which) => long.Parse($"{span.Span[which + "TimeUnixNano"]}", null);
    }

    [Fact]
    public async Task Hooks_with_no_client_export_one_trace_across_two_processes_by_the_standard_variables()
    {
        using var front = await Apps.StartAsync("Spanner", 8, Talk.Hook, AtOnce, $"INSPECTOR_OTLP={Dashboard.Http}", "OTEL_SERVICE_NAME=front", "OTEL_RESOURCE_ATTRIBUTES=team=tea", "OTEL_SPAN_ATTRIBUTE_COUNT_LIMIT=1");
        using var back = await Apps.StartAsync("Spanner", 11, Talk.Hook, AtOnce, "INSPECTOR_OTLP=1", $"OTEL_EXPORTER_OTLP_TRACES_ENDPOINT={Dashboard.Grpc}", "OTEL_EXPORTER_OTLP_PROTOCOL=grpc", "OTEL_SERVICE_NAME=back");
        await front.DoAsync("Call " + await back.AskAsync("Url"));

        var spans = await Dashboard.SpansAsync(4, front, back);
        Assert.Equal(["front visit", "front GET", "back GET /hello", "back greet"], Chain(spans).Select(span => $"{span.Service} {span.Name}"));
        Assert.Equal("tea", Chain(spans)[0].Attribute("team", Chain(spans)[0].Resource));
        Assert.Equal(("GET", null), (Chain(spans)[1].Attribute("http.request.method"), Chain(spans)[1].Attribute("url.full")));
    }

    [Fact]
    public async Task A_hook_exports_tagged_runs_below_where_their_task_was_created()
    {
        using var app = await Apps.StartAsync("Tagger", 10, Talk.Hook, AtOnce, $"INSPECTOR_OTLP={Dashboard.Http}");
        await app.DoAsync("Serve", "Ring");

        var spans = await Dashboard.SpansAsync(4, app);
        Assert.Equal(["table", "serve", "plate"], Chain([.. spans.Where(span => span.Name != "shift")]).Select(span => span.Name));
    }

    [Fact]
    public async Task An_app_with_another_OpenTelemetry_keeps_its_own_and_the_collector_gets_each_span_once()
    {
        using var app = await Apps.StartAsync("SpannerOtel", 10, Talk.Hook, AtOnce, "INSPECTOR_OTLP=1", $"OTEL_EXPORTER_OTLP_ENDPOINT={Dashboard.Http}", "OTEL_EXPORTER_OTLP_PROTOCOL=http/protobuf");
        await app.DoAsync("Order");
        Assert.Equal("Client < order; Server < Client; greet < Server; order < root; receipt < order", await app.AskAsync("Exported 5"));
        await Dashboard.SpansAsync(1, app);
        Assert.Equal(("1.12 1.21", ""), (await app.AskAsync("Sdks"), await app.AskAsync("Twins")));
        await app.EndAsync();

        var charge = Assert.Single(await Dashboard.SpansAsync(1, app));
        var trace = (await Dashboard.AllAsync()).Where(span => span.TraceId == charge.TraceId).ToList();
        Assert.Equal(["GET", "GET /hello", "charge", "greet", "order", "receipt"], trace.Select(span => span.Name).Order(StringComparer.Ordinal));
        Assert.Equal(("charge", "order"), (charge.Name, trace.Single(span => span.Id == charge.ParentId).Name));
    }

    [Theory]
    [InlineData(9, "always_on", 1)]
    [InlineData(10, "parentbased_always_off", 0)]
    public async Task A_program_that_ends_at_once_exports_what_its_sampler_keeps(int runtime, string sampler, int count)
    {
        using var app = new Child(Talk.Describe("Spanner", "brief", runtime, Talk.Hook, $"INSPECTOR_OTLP={Dashboard.Http}", $"OTEL_TRACES_SAMPLER={sampler}"));
        Assert.Equal(new Ended(0, "", ""), await app.EndAsync());
        Assert.Equal(count, (await Dashboard.SpansAsync(count, app)).Count);
    }

    [Fact]
    public async Task A_collector_that_is_down_costs_only_counted_spans_until_it_is_back()
    {
        using var port = Reserve();
        using var app = await Apps.StartAsync("Spanner", 10, Talk.Hook, AtOnce, $"INSPECTOR_OTLP=http://{port.LocalEndPoint}");
        using var exceptions = await Watching.StartAsync(app, ResourceKind.Exception, SessionData.Watching(ResourceKind.Request));
        await app.DoAsync("Many 3");
        await Wait.Until(async () => (await app.StatusAsync()).Shortcomings.Any(text => text.Contains("0 were sent and 3 lost") && text.Contains("cannot be reached")));

        port.Listen();
        await app.DoAsync("Big");
        using var caller = new NetworkStream(await port.AcceptAsync().WaitAsync(Wait.Patience), ownsSocket: true);
        using var onward = new TcpClient("127.0.0.1", new Uri(Dashboard.Http).Port);
        _ = Task.WhenAll(caller.CopyToAsync(onward.GetStream()), onward.GetStream().CopyToAsync(caller));

        Assert.Equal("big", Assert.Single(await Dashboard.SpansAsync(1, app)).Name);
        Assert.Empty(await exceptions.RestAsync());
    }

    [Fact]
    public async Task Certificates_headers_and_compression_come_from_the_standard_variables()
    {
        using var key = ECDsa.Create();
        using var certificate = new CertificateRequest("CN=127.0.0.1", key, HashAlgorithmName.SHA256).CreateSelfSigned(DateTimeOffset.Now.AddDays(-1), DateTimeOffset.Now.AddDays(1));
        var file = Path.Combine(Scratch.Root, "collector.pem");
        await File.WriteAllTextAsync(file, $"{certificate.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}");
        using var port = Reserve();
        port.Listen();
        using var app = await Apps.StartAsync("Spanner", 10, [Talk.Hook, AtOnce, $"INSPECTOR_OTLP=https://{port.LocalEndPoint}", .. new[]
        {
            $"CERTIFICATE={file}", $"CLIENT_CERTIFICATE={file}", $"CLIENT_KEY={file}", "HEADERS=x-key=other", "TRACES_HEADERS=x-key=open%20sesame", "TRACES_COMPRESSION=gzip",
        }.Select(setting => "OTEL_EXPORTER_OTLP_" + setting)]);
        await app.DoAsync("Big");

        using var caller = new SslStream(new NetworkStream(await port.AcceptAsync().WaitAsync(Wait.Patience), ownsSocket: true), false, (_, theirs, _, _) => certificate.Equals(theirs));
        await caller.AuthenticateAsServerAsync(certificate, clientCertificateRequired: true, checkCertificateRevocation: false).WaitAsync(Wait.Patience);
        using var reader = new StreamReader(caller);
        List<string> head = [];
        while (await reader.ReadLineAsync().WaitAsync(Wait.Patience) is { Length: > 0 } line) head.Add(line);
        Assert.Superset(new HashSet<string> { "POST /v1/traces HTTP/1.1", "x-key: open sesame", "Content-Encoding: gzip" }, head.ToHashSet());
    }

    [Fact]
    public async Task A_collector_that_never_answers_holds_up_neither_the_app_nor_its_end()
    {
        using var port = Reserve();
        port.Listen();
        using var app = await Apps.StartAsync("Spanner", 10, Talk.Hook, AtOnce, $"INSPECTOR_OTLP=http://{port.LocalEndPoint}", "OTEL_BSP_MAX_QUEUE_SIZE=10", "OTEL_EXPORTER_OTLP_TIMEOUT=600000");
        await app.DoAsync("Many 1000");
        await Wait.Until(async () => (await app.StatusAsync()).Shortcomings.Any(text => text.Contains("0 were sent and 990 lost")));
        Assert.Equal(new Ended(0, "", ""), await app.EndAsync());
    }

    [Fact]
    public async Task The_command_goes_on_printing_and_says_why_it_could_not_export()
    {
        using var port = Reserve();
        using var app = await Apps.StartAsync("Spanner");
        using var down = await StreamTests.StartAsync("traces", app, "--count", "2", "--otlp", $"http://{port.LocalEndPoint}");
        using var mixed = await StreamTests.StartAsync("traces", app, "--count", "2", "--otlp", Dashboard.Grpc);
        await app.DoAsync("Many 2");

        Assert.Matches(@"(.*one of many.*\n){2}Warning: .* cannot be reached: Connection refused\.\nExported 0 spans to \S+ 2 could not be exported\.", (await down.EndAsync()).Succeeded().Output);
        Assert.Contains("Is that its port for HTTP?", (await mixed.EndAsync()).Succeeded().Output);
    }

    [Theory]
    [InlineData("INSPECTOR_OTLP=collector", "'collector' is no collector's URL")]
    [InlineData("OTEL_SDK_DISABLED=true", "OTEL_SDK_DISABLED is true")]
    [InlineData("OTEL_EXPORTER_OTLP_CERTIFICATE=missing.pem", "missing.pem")]
    public async Task A_setting_that_cannot_work_leaves_the_app_unheard_and_the_status_says_why(string setting, string cause)
    {
        using var app = await Apps.StartAsync("Spanner", 10, Talk.Hook, $"INSPECTOR_OTLP={Dashboard.Http}", setting);
        await Wait.Until(async () => (await app.StatusAsync()).Shortcomings.Any(text => text.Contains(cause)));
        await Wait.Until(async () => await app.AskAsync("IsHeard") == "False");
    }

    [Fact]
    public async Task Detaching_ends_the_hooks_export()
    {
        using var app = await Apps.StartAsync("Spanner", 10, Talk.Hook, $"INSPECTOR_OTLP={Dashboard.Http}");
        Assert.Equal("True", await app.AskAsync("IsHeard"));
        (await Tool.RunAsync("detach", app)).Succeeded();
        Assert.Equal("False", await app.AskAsync("IsHeard"));
    }

    /// <summary>A port that is ours, and refuses callers until it is told to listen.</summary>
    private static Socket Reserve()
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        return socket;
    }

    private static List<Collected> Chain(List<Collected> spans)
    {
        List<Collected> chain = [spans.Single(span => string.IsNullOrEmpty(span.ParentId))];
        while (spans.SingleOrDefault(span => span.ParentId == chain[^1].Id && span.TraceId == chain[0].TraceId) is { } child) chain.Add(child);
        return chain;
    }
}
