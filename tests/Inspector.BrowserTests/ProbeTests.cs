using System.Text.RegularExpressions;

namespace Inspector.BrowserTests;

public sealed class ProbeTests(Stage stage) : ListTest(stage)
{
    private const string SumLine = "sum += order.Id * turn;";

    private Child _app = null!;

    private ILocator Probes => Page.Locator(".probe:visible");

    private ILocator Badge => Page.Locator(".probes-on");

    private ILocator Banner => Page.GetByRole(AriaRole.Region, new() { Name = "Held threads" });

    private ILocator Captions => Page.Locator(".cm-probe-caption");

    [Fact]
    public async Task A_watch_is_completed_counted_filtered_edited_and_exported()
    {
        await StartAsync();
        await Tab("Probes").ClickAsync();
        await Field("Method").PressSequentiallyAsync("shapes.pla");
        await Page.GetByRole(AriaRole.Option, new() { Name = "Probed.Shapes.Place" }).ClickAsync();
        await Box("Condition").FillAsync("order.Total > 100");
        await Page.GetByLabel("With stack").CheckAsync();
        await Exactly("Watch").ClickAsync();
        await Expect(Probes).ToContainTextAsync("No hit does not prove");
        await Expect(Badge).ToHaveTextAsync("1 probe on");

        await _app.AskAsync("Orders 5");
        await Expect(Probes).ToContainTextAsync("Armed · 5 calls · 3 hits · mean");
        await Expect(Probes.GetByRole(AriaRole.Img)).ToHaveAccessibleNameAsync(new Regex(@"^Durations: \d call"));
        await Expect(Tab("Probes")).ToContainTextAsync("3");
        await ToggleAsync("→ \"3x-3\"");
        await Expect(Row("count: -3")).ToHaveCountAsync(2);
        await Expect(Row("took ")).ToContainTextAsync("thread 1");
        await Rows.Filter(new() { HasTextRegex = new(@"^\s*order: ") }).Locator(".twisty").ClickAsync();
        await Expect(Row("WithTax: 180")).ToBeVisibleAsync();
        await AssertAccessibleAsync();

        await Page.Locator(".stack-frame", new() { HasText = "Scenes.Orders" }).ClickAsync(new() { Button = MouseButton.Right });
        await MenuAsync("Watch this method: Scenes.Orders");
        await Expect(Probe("Scenes.Orders")).ToContainTextAsync("Armed");
        await Button("Edit Probed.Shapes.Place").ClickAsync();
        await Probes.GetByLabel("Condition").FillAsync("order.Total >");
        await PressAsync("Enter");
        await Expect(Probe("Shapes.Place")).ToContainTextAsync("The condition cannot be read");
        await WatchAsync("Shapes.Cl*");
        await _app.AskAsync("Orders 1");
        await _app.AskAsync("Trace");
        await Expect(Probe("Shapes.Cl*")).ToContainTextAsync("1 call · 1 threw");
        await Field("Filter hits").FillAsync("outcome:threw");
        await Expect(Rows).ToContainTextAsync(["Shapes.Clauses(kind: 2) threw TimeoutException: escapes"]);
        await Expect(Status).ToContainTextAsync("1 of 5 hits");

        await Button("Pause recording hits").ClickAsync();
        await _app.AskAsync("Trace");
        await Expect(Probe("Shapes.Cl*")).ToContainTextAsync("2 calls");

        await Page.GetByLabel("Enable all watches").UncheckAsync();
        await Expect(Badge).ToHaveCountAsync(0);
        await Expect(Probe("Shapes.Cl*")).ToContainTextAsync(new Regex(@"Disabled · \d+ calls"));
        await Button("Delete all watches").ClickAsync();
        await Expect(Probes).ToHaveCountAsync(0);

        var file = await ExportAsync("Export all hits");
        await Button("Attach to another process").ClickAsync();
        await (await Page.RunAndWaitForFileChooserAsync(() => Button("Open an exported list").ClickAsync())).SetFilesAsync(file);
        await Expect(Row("→ \"")).ToHaveCountAsync(3);
        await Expect(Row("3x-3").Locator(".frame-link")).ToContainTextAsync("Shapes.cs:");
    }

    [Fact]
    public async Task A_delegate_s_lambda_and_a_method_in_Sources_are_watched_in_every_process()
    {
        await StartAsync();
        await _app.AskAsync("Twice 1");
        await Objects.GoToAsync("Probed.Scenes");
        await Objects.Row("Doubling").ClickAsync(new() { Button = MouseButton.Right });
        await MenuAsync("Watch this method");
        await Expect(Probe(".lambda")).ToContainTextAsync("Armed");
        await _app.AskAsync("Twice 21");
        await Expect(Row("(number: 21)")).ToContainTextAsync("→ 42");

        await OpenSumAsync();
        await Code("public static int Sum(").ClickAsync(new() { Button = MouseButton.Right });
        await MenuAsync("Watch this method: Shapes.Sum");
        await Expect(Probe("Shapes.Sum")).ToContainTextAsync("Armed");
        await _app.AskAsync("Sum 2");

        var other = Own(await Apps.StartAsync("Probed"));
        await Button("Attach to another process").ClickAsync();
        await Page.Locator($"#process-{other.Pid}").ClickAsync();
        await Expect(Page).ToHaveTitleAsync(new Regex($@"\({other.Pid}\)"));
        await Badge.ClickAsync();
        await Expect(Probe("Shapes.Sum")).ToContainTextAsync($"({other.Pid}): No hit");
        await other.AskAsync("Sum 3");
        await Expect(Probe("Shapes.Sum")).ToContainTextAsync("Armed · 2 calls");
        await Expect(Row("times: 3")).ToContainTextAsync($"{other.Pid}");
    }

    [Fact]
    public async Task A_click_in_the_gutter_logs_a_line_and_says_where_it_moved()
    {
        await StartAsync();
        var line = await OpenSumAsync();
        await Number(line - 1).ClickAsync();
        await Expect(Code(SumLine)).ToContainTextAsync($"logpoint · 0 hits · Moved from line {line - 1}");
        await Expect(Page.Locator(".cm-probe")).ToHaveTextAsync($"{line}");
        await _app.AskAsync("Sum 2");
        await Expect(Captions).ToContainTextAsync("2 hits");

        await Captions.ClickAsync();
        await Expect(Box("Message")).ToBeFocusedAsync();
        await Box("Message").FillAsync("<b>turn {turn} of order {order.Id}");
        await Box("Condition").FillAsync("turn == 2");
        await AssertAccessibleAsync();
        await PressAsync("Enter");
        await Expect(Captions).ToContainTextAsync("when turn == 2 · 0 hits");
        await _app.AskAsync("Sum 4");

        await Badge.ClickAsync();
        await Expect(Rows).ToContainTextAsync(["turn: 0", "turn: 1", "<b>turn 2 of order 7"]);
        await Expect(Page.GetByRole(AriaRole.List, new() { Name = "Shapes.cs" })).ToContainTextAsync("4 passes · 1 hit");
        await Button($"Line {line}").ClickAsync();
        await Number(line).ClickAsync();
        await Expect(Captions).ToHaveCountAsync(0);
        await Expect(Badge).ToHaveCountAsync(0);

        await Button("Show decompiled").ClickAsync();
        await Expect(Button("Show authored")).ToBeVisibleAsync();
        await Page.Locator(".cm-content:visible").PressAsync("F9");
        await Expect(Alert).ToContainTextAsync("needs the authored source");
    }

    [Fact]
    public async Task A_pause_point_holds_a_thread_in_plain_sight_and_lends_its_locals_to_the_console()
    {
        await StartAsync();
        var line = await OpenSumAsync();
        await Number(line).ClickAsync(new() { Button = MouseButton.Right });
        await MenuAsync("Add a pause point");
        await Expect(Captions).ToContainTextAsync("pause point · 0 hits");
        await Expect(Badge).ToHaveTextAsync("1 pause point on");

        await Tab("Agent").ClickAsync();
        await _app.AskAsync("SumAside");
        await Expect(Banner).ToContainTextAsync(new Regex($@"is held at Shapes\.cs:{line}\.\s+It goes on by itself in \d+ s"));
        await Expect(Page).ToHaveTitleAsync(new Regex("^Thread held"));
        await ToggleAsync("order: Order");
        await Expect(Row("WithTax: 1.2")).ToBeVisibleAsync();
        await Expect(Page.Locator(".held .stack-frame").First).ToContainTextAsync($"Shapes.cs:{line}");
        await AssertAccessibleAsync();

        await EnterAsync("order.Total = 10 * times");
        await Expect(Row("WithTax: 12")).ToBeVisibleAsync();
        await Button("Show the line").ClickAsync();
        await Expect(Page.Locator(".cm-held")).ToContainTextAsync(SumLine);
        Assert.Equal("True", await _app.AskAsync("IsWorking"));
        await Exactly("Resume").ClickAsync();
        await Expect(Banner).ToHaveCountAsync(0);
        await Wait.Until(async () => await _app.AskAsync("IsWorking") == "False");

        foreach (var _ in Enumerable.Range(0, 3)) await _app.AskAsync("SumAside");
        await Expect(Banner).ToContainTextAsync("3 threads");
        await Button("Resume thread").ClickAsync();
        await Expect(Banner).ToContainTextAsync("2 threads");
        await Button("Disable and resume").ClickAsync();
        await Expect(Banner).ToHaveCountAsync(0);
        await Expect(Captions).ToContainTextAsync("disabled pause point");
        Assert.Equal("7", await _app.AskAsync("Sum 2"));

        await Number(line).ClickAsync(new() { Button = MouseButton.Right });
        await MenuAsync("Enable it");
        await Expect(Captions).ToContainTextAsync("0 hits");
        await _app.AskAsync("SumAside");
        await Expect(Banner).ToBeVisibleAsync();
        await PressAsync("Control+\\");
        await Expect(Banner).ToHaveCountAsync(0);
        await _app.AskAsync("SumAside");
        await Expect(Banner).ToBeVisibleAsync();
        await Page.ReloadAsync();
        await Wait.Until(async () => await _app.AskAsync("IsWorking") == "False");
        await Tab("Probes").ClickAsync();
        await Expect(Probe("pause point")).ToContainTextAsync("Disabled");
    }

    private ILocator Probe(string text) => Probes.Filter(new() { HasText = text });

    private ILocator Box(string name) => Page.GetByRole(AriaRole.Textbox, new() { Name = name });

    private ILocator Exactly(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    private ILocator Code(string text) => Page.Locator(".cm-line:visible", new() { HasText = text });

    private ILocator Number(int line) => Page.Locator(".cm-lineNumbers").GetByText($"{line}", new() { Exact = true });

    private Task MenuAsync(string item) => Page.GetByRole(AriaRole.Menuitem, new() { Name = item }).ClickAsync();

    private async Task StartAsync()
    {
        _app = Own(await Apps.StartAsync("Probed"));
        await OpenAsync("attach", _app, "--no-open");
        await Expect(Tab("Probes")).ToBeVisibleAsync();
    }

    private async Task WatchAsync(string pattern)
    {
        await Field("Method").FillAsync(pattern);
        await PressAsync("Enter");
        await Expect(Probe(pattern)).ToContainTextAsync("Armed");
    }

    /// <summary>Gives the line in the loop of Shapes.Sum.</summary>
    private async Task<int> OpenSumAsync()
    {
        await PressAsync("Control+p");
        await Page.Keyboard.TypeAsync("Shapes.cs");
        await Page.GetByRole(AriaRole.Option, new() { Name = "Shapes.cs" }).ClickAsync();
        await Expect(Code("namespace Probed;")).ToBeVisibleAsync();
        await Page.Locator(".cm-content:visible").PressAsync("Control+End");
        await Code(SumLine).ClickAsync();
        return int.Parse((await Page.Locator(".cm-activeLineGutter").TextContentAsync())!, null);
    }
}
