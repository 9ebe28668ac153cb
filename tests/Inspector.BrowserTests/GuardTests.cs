namespace Inspector.BrowserTests;

public sealed class GuardTests(Stage stage) : BrowserTest(stage)
{
    private ILocator Body => Objects.Tree.Locator(".markup-body");

    [Fact]
    public async Task Rows_fill_in_with_a_value_or_a_reason_and_a_click_runs_one_for_real()
    {
        var app = await ShowGettersAsync("flow");
        await Expect(Objects.Value("Recursion")).ToHaveTextAsync("610");
        await Expect(Objects.Row("Throws")).ToContainTextAsync("threw InvalidOperationException: no value");

        await Objects.GoToAsync("displayed.Spoiled");
        await Expect(Objects.Row("Counted")).ToContainTextAsync("would write N in Spoiled.get_Counted");
        Assert.Equal("[]", await app.AskAsync("changes"));
        await Objects.Row("Counted").GetByRole(AriaRole.Button, new() { Name = "Run getter" }).ClickAsync();
        await Expect(Objects.Row("Counted")).ToContainTextAsync("ran 2");
        await Expect(Objects.Value("N")).ToHaveTextAsync("2");
    }

    [Fact]
    public async Task Displays_arrive_for_rows_that_were_listed_without_them()
    {
        await ShowGettersAsync("displayed");
        await Expect(Objects.Value("Money")).ToHaveTextAsync("Money { 12.50 EUR }");
        await Objects.ToggleAsync("Settings");
        await Expect(Objects.Row("[0]")).ToContainTextAsync("[0] colour: Setting setting of 6 { \"red\" }");
        await Objects.SelectAsync("Counting");
        await Expect(Objects.Details).ToContainTextAsync("ToString would write Calls in Counting.ToString.");
    }

    [Fact]
    public async Task A_lazy_sequence_waits_for_its_button()
    {
        var app = await ShowGettersAsync("displayed.Query");
        await Expect(Objects.Row("Results")).ToContainTextAsync("not enumerated");
        Assert.Equal("[]", await app.AskAsync("changes"));
        await Objects.Row("Results").GetByRole(AriaRole.Button, new() { Name = "Enumerate" }).ClickAsync();
        await Expect(Objects.Value("Results")).ToContainTextAsync("Results(first 1000) [0, 1, 2");
    }

    [Fact]
    public async Task A_body_takes_the_room_it_needs_and_what_it_embeds_opens()
    {
        await ShowGettersAsync("formatted");
        await Expect(Objects.Row("Invoice").GetByText("#7")).ToHaveCSSAsync("color", "rgb(200, 0, 0)");
        await Objects.ToggleAsync("Invoice");
        await Expect(Body.Locator("tr")).ToHaveCountAsync(2);
        await Wait.Until(async () => (await Body.BoundingBoxAsync(), await Objects.Row("Empty").BoundingBoxAsync()) is ({ Height: > 80 } body, { } next) && next.Y >= body.Y + body.Height);

        await Body.GetByRole(AriaRole.Button).ClickAsync();
        await Expect(Objects.Value("Sku")).ToHaveTextAsync("\"tea\"");
        await Objects.Row("Invoice").GetByRole(AriaRole.Button, new() { Name = "N." }).ClickAsync();
        await Expect(Objects.Value("Name")).ToHaveTextAsync("\"Night Bakery\"");
    }

    [Fact]
    public async Task A_formatter_s_text_stays_text_and_its_styles_fetch_nothing_and_stay_in_the_row()
    {
        List<string> fetched = [];
        Page.Request += (_, request) => fetched.Add(request.Url);
        await ShowGettersAsync("formatted");
        var text = Objects.Row("Hostile").GetByText(@"<img src=x onerror=alert(1)>\u001b[31m");
        await Expect(text).ToHaveAttributeAsync("style", "color: rgb(0, 128, 0);");
        await Expect(Objects.Tree.Locator("img")).ToHaveCountAsync(0);
        Assert.DoesNotContain(fetched, url => url.Contains("leak"));
    }

    [Fact]
    public async Task A_bad_formatter_is_reported_and_turning_formatters_off_is_remembered_but_unguarded_is_not()
    {
        await ShowGettersAsync("formatted.Tally");
        await Expect(Objects.Notice).ToContainTextAsync("The formatter '");
        await ChooseAsync("Run them unguarded");
        await Expect(Objects.Value("formatted.Tally")).ToContainTextAsync("look ");
        await Expect(Page.GetByText("formatters unguarded")).ToBeVisibleAsync();
        await Wait.Until(() => Stored() == "{\"version\":1,\"enabled\":true}");

        await ChooseAsync("Turn formatters off");
        await Wait.Until(() => Stored() == "{\"version\":1,\"enabled\":false}");
        await ShowGettersAsync("formatted.Passed");
        await Expect(Objects.Value("formatted.Passed")).ToHaveTextAsync("Note { Text = \"pass\" }");

        static string? Stored() => Path.Combine(Preferences, "formatters.json") is var file && File.Exists(file) ? string.Concat(File.ReadAllText(file).Where(letter => !char.IsWhiteSpace(letter))) : null;

        async Task ChooseAsync(string choice)
        {
            await Button("Custom formatters").ClickAsync();
            await Page.GetByRole(AriaRole.Menuitemradio, new() { Name = choice }).ClickAsync();
        }
    }

    private async Task<Child> ShowGettersAsync(string path)
    {
        var app = Own(await Apps.StartAsync("Getters"));
        await OpenAsync("attach", app, "--no-open");
        await Expect(Objects.Row("hostile")).ToBeVisibleAsync();
        await Objects.GoToAsync(path);
        return app;
    }
}
