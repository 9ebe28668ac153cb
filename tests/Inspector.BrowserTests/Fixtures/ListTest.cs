namespace Inspector.BrowserTests;

/// <summary>A test of the lists, on a Talker of its own.</summary>
public abstract class ListTest(Stage stage) : BrowserTest(stage)
{
    protected Child Talker { get; private set; } = null!;

    /// <summary>Of the list that is in view.</summary>
    protected ILocator Rows => Page.Locator(".lines:visible").GetByRole(AriaRole.Treeitem);

    protected ILocator Status => Page.Locator(".status-bar:visible");

    protected ILocator Row(string text) => Rows.Filter(new() { HasText = text });

    protected ILocator Tab(string name) => Page.GetByRole(AriaRole.Tab, new() { Name = name });

    protected ILocator Field(string name) => Page.GetByRole(AriaRole.Combobox, new() { Name = name });

    protected Task ToggleAsync(string row) => Row(row).First.Locator(".twisty").ClickAsync();

    protected async Task AttachTalkerAsync()
    {
        Talker = Own(await Apps.StartAsync("Talker"));
        await OpenAsync("attach", Talker, "--no-open");
    }

    /// <summary>The page's wish reaches the app a moment after the click, so the app is asked until its row comes.</summary>
    protected async Task AskUntilAsync(string line, string row) => await Wait.Until(async () =>
    {
        await Talker.AskAsync(line);
        return await Row(row).CountAsync() > 0;
    });

    protected async Task<string> CopiedAsync(string what)
    {
        await Expect(Status).ToContainTextAsync("Copied " + what);
        return await Page.EvaluateAsync<string>("navigator.clipboard.readText()");
    }

    /// <summary>The path of the saved file.</summary>
    protected async Task<string> ExportAsync(string menuItem)
    {
        await Button("Export the").ClickAsync();
        var download = await Page.RunAndWaitForDownloadAsync(() => Page.GetByRole(AriaRole.Menuitem, new() { Name = menuItem }).ClickAsync());
        return await download.PathAsync();
    }

    protected async Task EnterAsync(string code)
    {
        await Tab("Console").ClickAsync();
        await Page.GetByRole(AriaRole.Textbox, new() { Name = "C# code" }).FillAsync(code);
        await PressAsync("Control+Enter");
    }
}
