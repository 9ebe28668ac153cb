namespace Inspector.BrowserTests;

public sealed class ThreadTests(Stage stage) : ListTest(stage)
{
    private ILocator Filter => Field("Filter threads");

    private ILocator Selected => Page.GetByRole(AriaRole.Treeitem, new() { Selected = true });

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
        await Expect(Rows.First.Locator(".row-count")).ToHaveTextAsync("3");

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
