namespace Inspector.BrowserTests;

public sealed class AppearanceTests(Stage stage) : BrowserTest(stage)
{
    private const string White = "rgb(255, 255, 255)";

    [Fact]
    public async Task Axe_finds_nothing_on_any_screen_in_either_theme()
    {
        await StartOwnZooAsync();
        await Page.SetViewportSizeAsync(900, 600);
        await ShowAsync("Zoo.Scalars");
        await Objects.Row("Essay").ClickAsync(new() { Button = MouseButton.Right });
        await Expect(Page.GetByRole(AriaRole.Menu)).ToBeVisibleAsync();
        await AssertAccessibleAsync();

        await PressAsync("Escape", "Escape");
        await Objects.ToggleAsync("order", "Sleeper");
        await Expect(Button("Run static constructor")).ToBeVisibleAsync();
        await Page.GetByRole(AriaRole.Tab, new() { Name = "Agent" }).ClickAsync();
        await Expect(Heading("Shortcomings")).ToBeVisibleAsync();
        await AssertAccessibleAsync();

        await Button("Attach to another process").ClickAsync();
        await Expect(Page.Locator($"#process-{Zoo.Pid}")).ToBeVisibleAsync();
        await AssertAccessibleAsync();

        await Page.GetByLabel("Process", new() { Exact = true }).SelectOptionAsync(new SelectOptionValue { Label = $"Zoo ({Zoo.Pid})" });
        await Page.GetByRole(AriaRole.Tab, new() { Name = "Objects" }).ClickAsync();
        await Zoo.EndAsync();
        await Expect(Alert).ToContainTextAsync("has exited");
        await AssertAccessibleAsync();
    }

    [Fact]
    public async Task The_theme_follows_the_system_until_one_is_chosen()
    {
        await Page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
        await AttachAsync();
        await Expect(Page.Locator("body")).Not.ToHaveCSSAsync("background-color", White);

        await Button("Theme: system").ClickAsync();
        await Wait.Until(() => File.Exists(Path.Combine(Preferences, "theme.json")));
        await Page.ReloadAsync();
        await Expect(Page.Locator("body")).ToHaveCSSAsync("background-color", White);
    }

    [Fact]
    public async Task Every_control_fits_a_narrow_window()
    {
        await AttachAsync();
        await Page.SetViewportSizeAsync(360, 700);
        foreach (var control in await Page.Locator("header button, header select, .toolbar button, .toolbar input").AllAsync())
            await Expect(control).ToBeInViewportAsync(new() { Ratio = 0.99f });
    }
}
