using System.Text.Json.Nodes;
using Inspector.Tests.Resources;

namespace Inspector.Tests.Traces;

public sealed class SpanTests
{
    private static readonly SessionChange Join = Watching.Add(SessionList.Switches, SessionData.JoinTraces);

    [Theory]
    [InlineData(8)]
    [InlineData(9)]
    [InlineData(10)]
    [InlineData(11)]
    public async Task Spans_come_as_a_tree_with_their_logs_exceptions_and_requests_and_no_header_changes(int runtime)
    {
        using var app = await Apps.StartAsync("Spanner", runtime);
        using var watching = await Watching.StartAsync(app, ResourceKind.Span, SessionData.Watching(ResourceKind.Log, ResourceKind.Exception, ResourceKind.Request));
        Assert.Equal("traceparent=none ours=False", await app.AskAsync("Order"));
        var records = await UntilAsync(watching, 6);

        Assert.Equal("Client < order; Server < root; charge < order; greet < Server; order < root; receipt < charge", Tree(records));
        var (order, charge, call) = (Named(records, "order"), Named(records, "charge"), Named(records, "Client"));
        Assert.Equal(("Spanner", "2.1", "Spanner.Work.Order()"), (order.Span!.Source, order.Span.SourceVersion, watching.FramesOf(order)[0].Name.Replace("async ", "")));
        Assert.Equal(["order.id Whole 7", "total Number 2.5", "paid Flag true", "sizes Whole 1,2", "note Text <b>\u001b[2J", "basket Text Basket {Items = 3}"],
            order.Span.Attributes!.Select(tag => $"{tag.Name} {tag.Type} {tag.Text ?? string.Join(',', tag.Items!)}".Replace("Work.", "").Replace("{ ", "{").Replace(" }", "}")));
        Assert.Equal(("packed", "b7ad6b7169203331"), (Assert.Single(order.Span.Events!).Name, Assert.Single(order.Span.Links!).SpanId));
        Assert.Equal((SpanKind.Producer, SpanStatus.Error, "declined"), (charge.Span!.Kind, charge.Span.Status, charge.Span.StatusText));
        Assert.Equal("GET /hello", Named(records, "Server").Span!.Name);
        Assert.DoesNotContain(records.SelectMany(record => record.Span?.Attributes ?? []), tag => tag.Text?.Contains("hunter2") == true);

        Assert.Equal(Ids(order), Ids(records.Single(record => record.Log?.Message == "Placed an order")));
        Assert.Equal(Ids(charge), Ids(records.Single(record => record is { Exception: not null, Errors: [{ Message: "declined" }] })));
        Assert.Equal(Ids(call), Ids(records.Last(record => record.Request?.Direction == RequestDirection.Outgoing)));
        Assert.Equal(("False", ""), (await app.AskAsync("IsHeard"), await app.AskAsync("Sdks")));
    }

    [Theory]
    [InlineData(8)]
    [InlineData(10)]
    [InlineData(11)]
    public async Task An_app_with_OpenTelemetry_samples_exports_and_propagates_as_it_does_unwatched(int runtime)
    {
        using var app = await Apps.StartAsync("SpannerOtel", runtime);
        var unwatched = await PlayAsync();
        Assert.Equal("traceparent=01 ours=False Client < order; Server < Client; greet < Server; order < root; receipt < order", unwatched[0]);
        Assert.Equal("traceparent=00 ours=False ", unwatched[1]);

        using var watching = await Watching.StartAsync(app, ResourceKind.Span);
        Assert.Equal(unwatched, await PlayAsync());
        var traces = (await UntilAsync(watching, 17)).GroupBy(record => record.TraceId).Select(Tree).ToList();
        Assert.Contains("Client < order; Server < Client; charge < order; greet < Server; order < root; receipt < charge", traces);
        Assert.Contains("Client < receipt; Server < Client; charge < unsampled; greet < Server; receipt < charge; unsampled < root", traces);
        Assert.Contains("Client < visit; Server < Client; greet < Server; job < root; visit < job", traces);

        async Task<string[]> PlayAsync() => [await StepAsync("Order", 5), await StepAsync("Unsampled", 0), await StepAsync("Job", 4)];

        async Task<string> StepAsync(string work, int count) => $"{await app.AskAsync(work)} {await app.AskAsync($"Exported {count}")}";
    }

    [Fact]
    public async Task A_listener_of_the_apps_hears_nothing_more_and_the_client_is_told_what_it_misses()
    {
        using var app = await Apps.StartAsync("Spanner");
        await app.DoAsync("Listen");
        using var watching = await Watching.StartAsync(app, ResourceKind.Span);
        await app.DoAsync("Order");

        Assert.Contains("ActivityListener of its own", (await watching.NextAsync(record => record.Note is not null)).Note);
        await watching.NextAsync(record => record.Span?.Name == "charge");
        Assert.Equal("0", await app.AskAsync("Heard"));
    }

    [Fact]
    public async Task A_slow_span_comes_pending_first_and_a_large_one_counts_what_it_leaves_out()
    {
        using var app = await Apps.StartAsync("Spanner");
        using var watching = await Watching.StartAsync(app, ResourceKind.Span);
        await app.DoAsync("Big", "Hold");
        var big = (await watching.NextAsync(record => record.Span is { Name: "big", Pending: false })).Span!;
        Assert.Equal((Limits.SpanItems, 200 - Limits.SpanItems), (big.Attributes!.Count, big.Omitted));

        var pending = await watching.NextAsync(record => record.Span?.Name == "held");
        await app.DoAsync("Release");
        var ended = await watching.NextAsync();
        Assert.Equal((true, false, pending.Id), (pending.Span!.Pending, ended.Span!.Pending, ended.Id));
    }

    [Fact]
    public async Task Only_a_connection_that_may_change_the_app_adds_the_header_that_joins_processes()
    {
        using var app = await Apps.StartAsync("Spanner");
        using var readOnly = await Watching.StartAsync(app, new AttachOptions { ReadOnly = true }, Join, SessionData.Watching(ResourceKind.Span));
        Assert.Equal("traceparent=none ours=False", await app.AskAsync("Job"));

        using var watching = await Watching.StartAsync(app, ResourceKind.Span, Join);
        Assert.Equal("traceparent=none ours=True", await app.AskAsync("Job"));
        Assert.Equal("Client < visit; Server < Client; greet < Server; job < root; visit < job", Tree(await UntilAsync(watching, 5)));
    }

    [Fact]
    public async Task The_command_prints_spans_as_text_and_as_typed_JSON()
    {
        using var app = await Apps.StartAsync("Spanner");
        using var text = await StreamTests.StartAsync("traces", app, "--count", "2", "--filter", "source:Spanner -receipt -greet");
        using var json = await StreamTests.StartAsync("traces", app, "--count", "1", "--json", "--filter", "kind:internal status:ok order.id=7");
        await app.DoAsync("Order");

        Assert.Collection((await text.EndAsync()).Succeeded().Lines,
            line => Assert.Matches(@"^\S+ [0-9a-f]{8} producer err +\S+ m?s Spanner\.Library: charge  declined  Work\.cs:\d+$", line),
            line => Assert.Contains(@"Spanner: order  order.id=7 total=2.5 paid=true sizes=[1, 2] note=<b>\u001b[2J", line),
            line => Assert.Matches(@"^    \+\S+ m?s packed  boxes=2$", line),
            line => Assert.Equal("    linked to 0af76519 b7ad6b7169203331", line));
        var order = JsonNode.Parse(Assert.Single((await json.EndAsync()).Succeeded().Lines))!;
        Assert.Equal(("span", "order", 32, 16), ((string?)order["kind"], (string?)order["name"], ((string)order["traceId"]!).Length, ((string)order["spanId"]!).Length));
        Assert.StartsWith("""{"order.id":7,"total":2.5,"paid":true,"sizes":[1,2],""", order["attributes"]!.ToJsonString());
    }

    /// <summary>All records until this many spans have ended, and those that were on their way then.</summary>
    private static async Task<List<Resource>> UntilAsync(Watching watching, int spans)
    {
        List<Resource> records = [];
        while (Ended(records).Count() < spans) records.Add(await watching.NextAsync());
        return [.. records, .. await watching.RestAsync()];
    }

    private static IEnumerable<Resource> Ended(IEnumerable<Resource> records) => records.Where(record => record.Span is { Pending: false });

    private static (string?, string?) Ids(Resource record) => (record.TraceId, record.SpanId);

    private static string NameOf(Resource? record) => record?.Span is not { } span ? "missing" : span.Kind is SpanKind.Client or SpanKind.Server ? span.Kind.ToString() : span.Name;

    private static Resource Named(List<Resource> records, string name) => Ended(records).Single(record => NameOf(record) == name);

    private static string Tree(IEnumerable<Resource> records) => string.Join("; ", Ended(records)
        .Select(record => $"{NameOf(record)} < {(record.Span!.ParentId is { } parent ? NameOf(Ended(records).FirstOrDefault(other => Ids(other) == (record.TraceId, parent))) : "root")}")
        .Order(StringComparer.Ordinal));
}
