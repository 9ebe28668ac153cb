namespace Inspector.BrowserTests;

/// <summary>The Objects panel that is in view, as a user works it.</summary>
public sealed class ObjectsPanel(IPage page)
{
    public ILocator Tree => page.GetByRole(AriaRole.Tree, new() { Name = "Objects" });

    public ILocator Rows => Tree.GetByRole(AriaRole.Treeitem);

    public ILocator Selected => Tree.GetByRole(AriaRole.Treeitem, new() { Selected = true });

    public ILocator Field => page.GetByRole(AriaRole.Textbox);

    public ILocator Details => page.GetByRole(AriaRole.Region, new() { Name = "Details" });

    public ILocator Notice => page.Locator(".notice:visible");

    /// <summary>The first row with exactly this name.</summary>
    public ILocator Row(string name) => Rows.Filter(new() { Has = page.Locator(".row-name").GetByText(name, new() { Exact = true }) }).First;

    public ILocator Value(string name) => Row(name).Locator(".preview");

    public Task SelectAsync(string name) => Row(name).Locator(".row-name").ClickAsync();

    /// <summary>Opens or closes each in turn.</summary>
    public async Task ToggleAsync(params string[] names)
    {
        foreach (var name in names) await Row(name).Locator(".twisty").ClickAsync();
    }

    /// <param name="mode">Filter, Search or Path.</param>
    /// <param name="text">What to type.</param>
    public async Task FindAsync(string mode, string text)
    {
        await page.GetByRole(AriaRole.Button, new() { Name = mode, Exact = true }).ClickAsync();
        await Field.FillAsync(text);
    }

    public async Task GoToAsync(string path)
    {
        await FindAsync("Path", path);
        await Field.PressAsync("Enter");
        await Expect(Row(path)).ToBeVisibleAsync();
    }

    public async Task ChooseAsync(string row, string menuItem)
    {
        await Row(row).Locator(".row-name").ClickAsync(new() { Button = MouseButton.Right });
        await page.GetByRole(AriaRole.Menuitem, new() { Name = menuItem, Exact = true }).ClickAsync();
    }

    /// <summary>The clipboard's text, once the panel says that it has copied this.</summary>
    public async Task<string> CopiedAsync(string what)
    {
        await Expect(Notice).ToContainTextAsync("Copied " + what);
        return await page.EvaluateAsync<string>("navigator.clipboard.readText()");
    }
}
