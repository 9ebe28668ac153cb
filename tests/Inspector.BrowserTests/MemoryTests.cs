using System.Text.RegularExpressions;

namespace Inspector.BrowserTests;

public sealed class MemoryTests(Stage stage) : ListTest(stage)
{
    private ILocator Summary => Page.Locator(".memory-summary:visible").First;

    private ILocator CollectFirst => Page.GetByRole(AriaRole.Checkbox, new() { Name = "Collect first" });

    [Fact]
    public async Task Two_censuses_lead_to_the_field_that_grows()
    {
        var app = await AttachAsync(Apps.DefaultRuntime);
        await app.AskAsync("drop");
        await Button("Take a census").ClickAsync();
        await Expect(Summary).ToContainTextAsync("garbage included");
        await Expect(Status).ToContainTextAsync("stopping the app for");
        await Page.GetByLabel("My code only").CheckAsync();
        await Expect(Type("Dropped").Locator(".census-count")).ToHaveTextAsync("5");

        await app.AskAsync("grow");
        await CollectFirst.CheckAsync();
        await PressAsync("Control+E");
        await Expect(Summary).ToContainTextAsync("after a collection");
        await Expect(Rows.First).ToContainTextAsync(new Regex(@"Listed\s+Leaks\s+110\s+\+10\b"));
        Assert.Contains("\"Leaks.Dropped\",\"Leaks\",0,0,-5,", await File.ReadAllTextAsync(await ExportAsync("CSV")));
        await Page.Locator(".treemap-tile", new() { HasText = "Listed" }).ClickAsync();
        await AssertAccessibleAsync();

        await PressAsync("Alt+W");
        await Expect(Rows.First).ToContainTextAsync("static Leaks.Holders.List");
        await PressAsync("Home", "ArrowDown", "ArrowRight");
        await Expect(Row("List<Listed>(110)")).ToBeVisibleAsync();

        await AskAsync("Subscriber");
        await Expect(Row("event Changed").Last).ToContainTextAsync("subscription");
        await AssertAccessibleAsync();

        await View("Largest").ClickAsync();
        await ToggleAsync("static Leaks.Holders.List");
        await Expect(Row("Listed[]")).ToBeVisibleAsync();

        await View("Census").ClickAsync();
        await Page.SetViewportSizeAsync(360, 700);
        foreach (var control in await Page.Locator(".memory :is(.toolbar, .memory-head) :is(button, input, select):visible").AllAsync())
            await Expect(control).ToBeInViewportAsync(new() { Ratio = 0.99f });
    }

    [Fact]
    public async Task Instances_are_live_values_and_each_can_be_asked_why_it_is_alive()
    {
        await AttachAsync(Apps.DefaultRuntime);
        await View("Instances").ClickAsync();
        await AskAsync("Parcell");
        await Expect(Alert).ToContainTextAsync("no object of a type called 'Parcell'");

        await Page.GetByLabel("Condition").FillAsync("Id == 77");
        await AskAsync("IParcel");
        await Expect(Row("[0]")).ToContainTextAsync("Listed { Id = 77");
        await Row("[0]").Locator(".row-name").ClickAsync();
        await PressAsync("Alt+S");
        await Expect(Page.Locator(".drawer")).ToContainTextAsync("Id = 77");

        await Row("[0]").First.Locator(".row-name").ClickAsync(new() { Button = MouseButton.Right });
        await Page.GetByRole(AriaRole.Menuitem, new() { Name = "Why is it alive?" }).ClickAsync();
        await Expect(Row("[77]: Listed")).ToBeVisibleAsync();
        await Expect(Page.GetByRole(AriaRole.Tree, new() { Name = "Paths" })).ToBeFocusedAsync();
    }

    [Fact]
    public async Task Where_paths_need_a_dump_the_user_is_asked_first()
    {
        await AttachAsync(8, "--read-only");
        await Expect(CollectFirst).ToBeDisabledAsync();
        await Tab("Objects").ClickAsync();
        await Objects.GoToAsync("Leaks.Holders.Bus");
        await Objects.ChooseAsync("Leaks.Holders.Bus", "Why is it alive?");
        await Expect(Alert).ToContainTextAsync("pauses Leaks");
        await Button("Go on with a dump").ClickAsync();
        await Expect(Rows.First).ToContainTextAsync("static Leaks.Holders.Bus");
    }

    [Fact]
    public async Task A_dump_opens_on_its_census_and_what_needs_a_process_is_off()
    {
        var file = Path.Combine(Scratch.NewFolder(), "leaks.dmp");
        using (var app = await Apps.StartAsync("Leaks")) await Tool.RunAsync("dump", app, "--output", file);
        await OpenAsync("open", file, "--no-open");
        await Expect(Page).ToHaveTitleAsync("leaks.dmp – Inspector");
        await Expect(CollectFirst).ToBeDisabledAsync();
        await Field("Filter types").FillAsync("namespace:Leaks mapped");
        await Type("Mapped").Locator(".memory-type").DblClickAsync();
        await Expect(Row("[19]")).ToContainTextAsync("Mapped { Id = ");
        await Expect(Page.GetByLabel("Condition")).ToBeDisabledAsync();
        await Button("Why are they alive?").ClickAsync();
        await Expect(Rows.First).ToContainTextAsync("static Leaks.Holders.Map");

        await Tab("Tasks").ClickAsync();
        await Expect(Row("Importer").First).ToBeVisibleAsync();
        await Expect(Button("Pending tasks")).ToBeDisabledAsync();
        await Tab("Console").ClickAsync();
        await Expect(Heading("Console is off for a dump.")).ToBeVisibleAsync();
        await AssertAccessibleAsync();

        await Page.ReloadAsync();
        await Tab("Objects").ClickAsync();
        await Objects.GoToAsync("Leaks.Holders.List[3]");
        await Expect(Objects.Value("Id")).ToHaveTextAsync("3");
        await Expect(Button("Refresh now")).ToHaveCountAsync(0);
        File.Delete(file);
    }

    private ILocator View(string name) => Page.GetByRole(AriaRole.Group, new() { Name = "Views" }).GetByText(name);

    private ILocator Type(string name) => Rows.Filter(new() { Has = Page.Locator(".memory-type").GetByText(name, new() { Exact = true }) });

    private async Task AskAsync(string type)
    {
        var field = Page.GetByRole(AriaRole.Combobox, new() { Name = "Type", Exact = true });
        await field.FillAsync(type);
        await field.PressAsync("Enter");
    }

    private async Task<Child> AttachAsync(int runtime, params object[] options)
    {
        var app = Own(await Apps.StartAsync("Leaks", runtime));
        await OpenAsync(["attach", app, "--no-open", .. options]);
        await Tab("Memory").ClickAsync();
        return app;
    }
}
