namespace Inspector.BrowserTests;

public sealed class ThreadTests(Stage stage) : ListTest(stage)
{
    private ILocator Filter => Page.GetByLabel("Filter threads");

    private ILocator Selected => Page.GetByRole(AriaRole.Treeitem, new() { Selected = true });

    [Fact]
    public async Task The_demo_s_deadlock_is_named_and_leads_to_its_objects_and_its_line()
    {
        await OpenAsync("demo", "--no-open");
        await ShowThreadsAsync();
        await Page.GetByRole(AriaRole.Checkbox, new() { Name = "Repeat" }).CheckAsync();
        await Expect(Rows.First).ToContainTextAsync(new System.Text.RegularExpressions.Regex("""Deadlock of 2 threads: \d+ "Restocking", \d+ "Returns"""));

        await ToggleAsync("#1: Shelf");
        await Expect(Row("Name: \"front\"")).ToBeVisibleAsync();
        var taken = await Page.Locator(".threads-taken").TextContentAsync();
        await Expect(Page.Locator(".threads-taken")).Not.ToHaveTextAsync(taken!);
        await Expect(Row("Name: \"front\"")).ToBeVisibleAsync();
        await AssertAccessibleAsync();

        await Row("\"Restocking\" waits").Locator(".frame-link").ClickAsync();
        await Expect(Page.Locator(".cm-content:visible")).ToContainTextAsync("lock (to)");
    }

    [Fact]
    public async Task Threads_are_grouped_filtered_and_followed_to_the_owner_and_outlast_the_app()
    {
        var app = Own(await Apps.StartAsync("Knots"));
        await app.AskAsync("Waits");
        await OpenAsync("attach", app, "--no-open");
        await ShowThreadsAsync();
        await Expect(Row("held by a thread that has ended")).ToBeVisibleAsync();
        await Expect(Row("Deadlock")).ToHaveCountAsync(0);

        await app.AskAsync("Transfers");
        await Button("Read the threads again").ClickAsync();
        await Filter.FillAsync("tangles.audit -orphan");
        await Expect(Rows.First).ToContainTextAsync("auditor 2");
        await Expect(Rows.First.Locator(".thread-count")).ToHaveTextAsync("3");

        await Filter.FillAsync("<b>");
        await Expect(Rows).ToContainTextAsync(["\"\\u001b[2J<b>\""]);

        await Filter.FillAsync("timed");
        await Page.SetViewportSizeAsync(900, 400);
        await Button("Inspector sleeper").ClickAsync();
        await Expect(Selected).ToContainTextAsync("sleeping");
        await Expect(Selected).ToBeInViewportAsync();
        await PressAsync("Control+c");
        Assert.Contains("at Knots.Tangles.Sleep(Account) in ", await CopiedAsync("the stack"));

        await app.EndAsync();
        await Expect(Button("Read the threads again")).ToBeDisabledAsync();
        await Expect(Selected).ToContainTextAsync("Inspector sleeper");
    }

    private async Task ShowThreadsAsync()
    {
        await Tab("Tasks").ClickAsync();
        await Page.GetByRole(AriaRole.Button, new() { Name = "Threads", Exact = true }).ClickAsync();
    }
}
