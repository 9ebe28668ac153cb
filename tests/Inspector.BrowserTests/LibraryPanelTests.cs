namespace Inspector.BrowserTests;

public sealed class LibraryPanelTests(Stage stage) : ListTest(stage)
{
    private ILocator Lines => Page.Locator(".library-table:visible").GetByRole(AriaRole.Treeitem);

    private ILocator Selected => Lines.And(Page.Locator("[aria-selected=true]"));

    [Fact]
    public async Task A_table_stays_live_under_its_selection_and_sorts_pages_and_acts()
    {
        var app = await OpenPanelAsync("Queue");
        await Lines.First.ClickAsync();
        await ToggleAsync("Steps:");
        await app.AskAsync("Prepend");
        await Expect(Page.Locator(".library-statistics")).ToContainTextAsync("451");
        await Expect(Selected).ToContainTextAsync("1 odd");
        await Expect(Row("[1]: 2")).ToBeVisibleAsync();

        await Button("Retry").ClickAsync();
        await Expect(Page.Locator(".library-report")).ToContainTextAsync("Retry (1) is done: 1");
        await Expect(Selected.GetByRole(AriaRole.Img, new() { Name = "error" })).ToBeVisibleAsync();
        await Button("Fail").ClickAsync();
        await Expect(Alert).ToContainTextAsync("the disk is full");
        await AssertAccessibleAsync();

        await Button("Next page").ClickAsync();
        await Expect(Lines.First).ToContainTextAsync("200 even");
        await Button("Sort by Owner").ClickAsync();
        await Button("Sort by Owner").ClickAsync();
        await Expect(Lines.Nth(1)).ToContainTextAsync("3 odd");
        await Field("Filter Queue").FillAsync("odd 449");
        await Expect(Lines).ToHaveCountAsync(1);
        await Lines.First.ClickAsync();
        await PressAsync("Alt+S");
        await Expect(Page.Locator(".drawer")).ToContainTextAsync("Job {");

        await Tab("Objects").ClickAsync();
        await Wait.Until(async () => await app.AskAsync("Events") == "connected disconnected");
    }

    [Fact]
    public async Task A_tree_opens_by_keys_and_tabs_come_and_go()
    {
        var app = await OpenPanelAsync("Folders");
        await Lines.First.ClickAsync();
        await PressAsync("ArrowRight");
        await Expect(Lines.Nth(2)).ToContainTextAsync(@"<b>\u001b[31m");
        await PressAsync("End", "ArrowRight");
        await Expect(Lines.Nth(4)).ToContainTextAsync("leaf 0");
        await PressAsync("End", "Enter");
        await Expect(Selected).ToContainTextAsync("201–400 of 450");
        await Field("Filter Folders").FillAsync("needle");
        await Expect(Lines).ToHaveCountAsync(3);

        await Tab("Broken").ClickAsync();
        await Expect(Page.GetByText("threw IOException: no rows today")).ToBeVisibleAsync();
        await app.AskAsync("Clear");
        await Tab("Queue").ClickAsync();
        await Expect(Heading("There is nothing here yet.")).ToBeVisibleAsync();

        await app.AskAsync("AddLate");
        await Tab("Late").ClickAsync();
        await Expect(Lines).ToContainTextAsync("hello");
        await app.AskAsync("RemoveLate");
        await Expect(Tab("Late")).ToHaveCountAsync(0);
        await Expect(Tab("Objects")).ToHaveAttributeAsync("aria-selected", "true");
    }

    private async Task<Child> OpenPanelAsync(string name)
    {
        var app = Own(await Apps.StartAsync("Paneled"));
        await OpenAsync("attach", app, "--no-open");
        await Tab(name).ClickAsync();
        return app;
    }
}
