namespace Inspector.BrowserTests;

public sealed class TraceTests(Stage stage) : ListTest(stage)
{
    private ILocator Details => Page.GetByRole(AriaRole.Region, new() { Name = "Span" });

    private ILocator Collector => Page.GetByRole(AriaRole.Form, new() { Name = "Collector" });

    [Fact]
    public async Task A_trace_opens_to_a_waterfall_whose_spans_have_their_records_and_goes_to_a_collector_and_a_file()
    {
        var starting = Dashboard.StartAsync();
        var app = Own(await Apps.StartAsync("Spanner"));
        var dashboard = Own(await starting);
        await OpenAsync("attach", app, "--no-open");
        await Tab("Traces").ClickAsync();
        await Page.GetByLabel("Join processes").CheckAsync();
        await Wait.Until(async () => await app.AskAsync("Job") == "traceparent=none ours=True");
        await app.AskAsync("Order");

        await Expect(Row("order")).ToContainTextAsync("6 spans");
        await Field("Filter spans").FillAsync("status:error");
        await Expect(Rows.Locator(".cell-main")).ToHaveTextAsync(["order", "order", "charge", "receipt", "GET /hello?token=masked", "GET /hello", "greet"]);
        await Expect(Row("greet")).ToHaveAttributeAsync("aria-level", "5");
        await Row("charge").ClickAsync();
        await Expect(Details).ToContainTextAsync("InvalidOperationException: declined");
        await Rows.Nth(1).ClickAsync();
        await Expect(Details).ToContainTextAsync("note: <b>");
        await Expect(Details).ToContainTextAsync("boxes: 2");
        await Expect(Details).ToContainTextAsync("Work.cs:");

        await Button("Collector").ClickAsync();
        var url = Collector.GetByRole(AriaRole.Textbox);
        await url.FillAsync("nowhere");
        await url.PressAsync("Enter");
        await Expect(Status).ToContainTextAsync("'nowhere' is no collector's URL");
        await url.FillAsync(dashboard.Grpc);
        await Collector.GetByLabel("Protocol").SelectOptionAsync("grpc");
        await url.PressAsync("Enter");
        await Expect(Collector).ToContainTextAsync("spans to " + dashboard.Grpc);
        await app.AskAsync("Big");
        await Wait.Until(async () => (await dashboard.AllAsync()).Count(span => span is { Service: "Spanner", Name: "charge" or "big" }) == 2);
        await AssertAccessibleAsync();
        await Button("Stop").ClickAsync();

        await Button("Show in Console").ClickAsync();
        await Row("Placed an order").ClickAsync();
        await PressAsync("Alt+t");
        await Expect(Field("Filter spans")).ToHaveValueAsync(new System.Text.RegularExpressions.Regex("^trace:[0-9a-f]{32}$"));

        var exported = await ExportAsync("filtered spans as JSON");
        await OpenAsync("--no-open");
        await Expect(Heading("Choose a process")).ToBeVisibleAsync();
        await (await Page.RunAndWaitForFileChooserAsync(() => Button("Open an exported list").ClickAsync())).SetFilesAsync(exported);
        await Row("6 spans").ClickAsync();
        await Expect(Rows).ToHaveCountAsync(7);
        await Expect(Details).ToContainTextAsync("order.id: 7");
    }

    [Fact]
    public async Task A_trace_under_way_is_drawn_as_long_as_it_has_waited()
    {
        var app = Own(await Apps.StartAsync("Spanner"));
        await OpenAsync("attach", app, "--no-open");
        await Tab("Traces").ClickAsync();
        await Wait.Until(async () => await app.AskAsync("IsHeard") == "True");
        await app.AskAsync("Hold");
        await Expect(Row("held")).ToBeVisibleAsync();

        await app.AskAsync("AnHourLater");
        await Expect(Row("later")).ToBeVisibleAsync();
        await Expect(Row("held").Locator(".span-pending")).ToHaveAttributeAsync("style", new System.Text.RegularExpressions.Regex("width: ?100%"));
    }
}
