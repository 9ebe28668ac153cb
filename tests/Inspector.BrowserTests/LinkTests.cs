namespace Inspector.BrowserTests;

public sealed class LinkTests(Stage stage) : ListTest(stage)
{
    [Fact]
    public async Task A_stack_shows_its_links_unfolded_and_the_switch_adds_those_of_ordinary_tasks()
    {
        var app = Own(await Apps.StartAsync("Tagger"));

        // The runtime makes its event sources on first use.
        await app.AskAsync("Run");
        await OpenAsync("attach", app, "--no-open");
        await Tab("Console").ClickAsync();
        var (linking, links) = (Page.GetByRole(AriaRole.Checkbox, new() { Name = "Link tasks" }), Page.Locator(".stack-link:visible"));
        await linking.CheckAsync();
        await Wait.Until(async () => (await app.AskAsync("Sources")).Contains("FrameworkEventSource", StringComparison.Ordinal));

        await app.AskAsync("Mix");
        await Expect(Row("mixed")).ToContainTextAsync("Untagged.cs:");
        await ToggleAsync("mixed");
        await Expect(links).ToHaveTextAsync(["scheduled by inner", "scheduled by Task.Run", "scheduled by outer"]);
        await AssertAccessibleAsync();
        await Page.Locator(".stack-link + .stack-frame").Last.ClickAsync();
        await Expect(Page.Locator(".cm-content:visible")).ToContainTextAsync("Inspect.CreateTask(\"outer\")");

        await Tab("Exceptions").ClickAsync();
        await Expect(linking).ToBeCheckedAsync();
        await linking.UncheckAsync();
        await Wait.Until(async () => !(await app.AskAsync("Sources")).Contains("TplEventSource", StringComparison.Ordinal));
    }
}
