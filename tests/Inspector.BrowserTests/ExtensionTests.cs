namespace Inspector.BrowserTests;

public sealed class ExtensionTests(Stage stage) : BrowserTest(stage)
{
    private const string Espresso = "rgb(33, 26, 22)";

    [Fact]
    public async Task The_demo_s_extension_runs_once_enabled_with_its_panel_sidebars_and_theme()
    {
        await OpenAsync("demo", "--no-open");
        await Tab("Extensions").ClickAsync();
        await Expect(Card("Shop till")).ToContainTextAsync("Inspector.Demo");
        await Expect(Tab("Till")).ToHaveCountAsync(0);
        await Card("Shop till").GetByRole(AriaRole.Switch).ClickAsync();
        await Expect(Tab("Till")).ToBeVisibleAsync();
        await AssertAccessibleAsync();
        await Button("Espresso").ClickAsync();

        await Tab("Till").ClickAsync();
        var till = Page.FrameLocator("iframe[title=Till]");
        await Expect(till.Locator("body")).ToHaveCSSAsync("background-color", Espresso);
        await till.GetByLabel("Product").SelectOptionAsync("POT-02");
        await till.GetByText("Ring up").ClickAsync();
        await Expect(till.Locator("tr", new() { HasText = "at the till" })).ToContainTextAsync("Cast-iron kettle68.00");

        await Page.ReloadAsync();
        await Expect(Page.Locator("body")).ToHaveCSSAsync("background-color", Espresso);
        await Expect(Tab("Till")).ToHaveAttributeAsync("aria-selected", "true");
        await Tab("Objects").ClickAsync();
        await Objects.GoToAsync("Shop.Store.Orders[0]");
        await Objects.SelectAsync("Shop.Store.Orders[0]");
        var receipt = Page.FrameLocator("iframe[title=Receipt]");
        await Expect(receipt.Locator(".sum")).ToBeVisibleAsync();
        await Objects.SelectAsync("Customer");
        await Expect(Page.GetByRole(AriaRole.Tree, new() { Name = "Orders" }).GetByRole(AriaRole.Treeitem)).ToHaveCountAsync(5);
        await Expect(Page.Locator("iframe[title=Receipt]")).ToBeHiddenAsync();

        await Tab("Extensions").ClickAsync();
        await Card("Shop till").GetByRole(AriaRole.Switch).ClickAsync();
        await Expect(Page.Locator("iframe")).ToHaveCountAsync(0);
        await Expect(Page.Locator("body")).Not.ToHaveCSSAsync("background-color", Espresso);
    }

    [Fact]
    public async Task A_page_gets_what_it_asked_for_and_stays_in_its_sandbox()
    {
        ExpectedFault = "Content Security Policy";
        var viewer = await OpenAsync("attach", Zoo, "--no-open", "--read-only", "--extension", Folder("Able", "\"evaluate\", \"execute\""), "--extension", Folder("Bare"));
        var (able, bare) = (await RunAsync("Able"), await RunAsync("Bare"));

        Assert.Equal("permission", await OutcomeAsync(bare, "inspector.evaluate('1')"));
        Assert.Equal("permission", await OutcomeAsync(bare, "inspector.send(1)"));
        Assert.Equal("[2,\"a\"]", await OutcomeAsync(able, "inspector.evaluate('new object[] { 1 + 1, \"a\" }')"));
        Assert.Equal("invalid", await OutcomeAsync(able, "inspector.evaluate('1 +')"));
        Assert.Equal("notFound", await OutcomeAsync(able, "inspector.evaluate('$0')"));
        Assert.Equal("refused", await OutcomeAsync(able, "inspector.execute('1')"));

        Assert.DoesNotContain(viewer.Token, await bare.EvaluateAsync<string>("location.href + document.referrer + name"));
        Assert.Equal("\"null\"", await OutcomeAsync(bare, "origin"));
        foreach (var reach in (string[])["parent.location.hash", "localStorage.length", "parent.frames[0].inspector"]) Assert.Equal("SecurityError", await OutcomeAsync(bare, reach));
        Assert.Equal("TypeError", await OutcomeAsync(bare, "fetch('/icon.svg', { mode: 'no-cors' })"));
        await Expect(Alert).ToContainTextAsync("The sandbox blocked");
        Assert.Equal("\"load\"", await OutcomeAsync(bare, Loading("inspector.url('page.js')")));
        Assert.Equal("\"error\"", await OutcomeAsync(bare, Loading($"new URL('page.js', '{able.Url}')")));
        Assert.Equal("\"error\"", await OutcomeAsync(bare, $"new Promise(done => {{ const socket = new WebSocket('ws://{viewer.Url.Authority}/ws', ['inspector', 'token.{viewer.Token}']); socket.onopen = socket.onerror = event => done(event.type); }})"));

        await Page.RunAndWaitForConsoleMessageAsync(() => bare.EvaluateAsync("location.href = '/icon.svg'"), new() { Predicate = message => message.Text.Contains("frame-src", StringComparison.Ordinal) });

        static string Loading(string source) =>
            $"new Promise(done => document.head.append(Object.assign(document.createElement('script'), {{ src: {source}, onload: event => done(event.type), onerror: event => done(event.type) }})))";
    }

    [Fact]
    public async Task A_broken_manifest_and_a_failing_page_harm_only_their_own_tab()
    {
        ExpectedFault = "It broke";
        await AttachAsync();
        await Tab("Extensions").ClickAsync();
        var (broken, rough) = (Folder("Broken", "\"network\""), Folder("Rough"));
        foreach (var folder in (string[])[broken, rough])
        {
            await Page.GetByLabel("Extension's folder").FillAsync(folder);
            await Button("Add folder").ClickAsync();
            await Expect(Page.GetByLabel("Extension's folder")).ToBeEmptyAsync();
        }

        await Expect(Card(Path.GetFileName(broken))).ToContainTextAsync("line 1: There is no permission \"network\"");
        var frame = await RunAsync("Rough");
        await frame.EvaluateAsync("void inspector.onShown(() => { throw new Error('It broke'); })");
        await Expect(Alert).ToContainTextAsync("Error: It broke");

        // With the viewer's clock held, the flood and the mended page's first call fall in one second on any machine.
        await Page.EvaluateAsync("() => { const now = performance.now(); performance.now = () => now; }");
        await frame.EvaluateAsync("setTimeout(() => { for (let i = 0; i < 20000; i++) inspector.evaluate('1').catch(() => {}); })");
        await Expect(Alert).ToContainTextAsync("The page was stopped");
        await Expect(Page.Locator("iframe")).ToHaveCountAsync(0);

        await File.WriteAllTextAsync(Path.Combine(rough, "page.js"), "inspector.target.then(({ name }) => { document.body.textContent = `Mended for ${name}`; });");
        await Expect(Page.FrameLocator("iframe").Locator("body")).ToHaveTextAsync("Mended for Zoo");
        await Expect(Alert).ToHaveCountAsync(0);
    }

    private static Task<string> OutcomeAsync(IFrame frame, string code) =>
        frame.EvaluateAsync<string>($"async () => {{ try {{ return JSON.stringify(await ({code})); }} catch (error) {{ return typeof error.code === 'string' ? error.code : error.name; }} }}");

    private static string Folder(string name, string permissions = "")
    {
        var folder = Scratch.NewFolder();
        File.WriteAllText(Path.Combine(folder, "inspector-extension.json"), $$"""{ "version": 1, "id": "{{name}}", "permissions": [{{permissions}}], "panels": [{ "title": "{{name}}", "page": "page.html" }] }""");
        File.WriteAllText(Path.Combine(folder, "page.html"), """<!doctype html><body><script src="page.js"></script>""");
        File.WriteAllText(Path.Combine(folder, "page.js"), "inspector.target.then(() => { document.body.textContent = 'Ready'; });");
        return folder;
    }

    private async Task<IFrame> RunAsync(string name)
    {
        await Tab("Extensions").ClickAsync();
        await Card(name).GetByRole(AriaRole.Switch).ClickAsync();
        await Tab(name).ClickAsync();
        var element = Page.Locator($"iframe[title={name}]");
        await Expect(element.ContentFrame.Locator("body")).ToHaveTextAsync("Ready");
        return (await (await element.ElementHandleAsync()).ContentFrameAsync())!;
    }

    private ILocator Tab(string name) => Page.GetByRole(AriaRole.Tab, new() { Name = name, Exact = true });

    private ILocator Card(string name) => Page.GetByRole(AriaRole.Article, new() { Name = name, Exact = true });
}
