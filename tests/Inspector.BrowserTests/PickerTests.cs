namespace Inspector.BrowserTests;

public sealed class PickerTests(Stage stage) : BrowserTest(stage)
{
    private ILocator Filter => Page.GetByRole(AriaRole.Combobox, new() { Name = "Filter processes" });

    private ILocator Switcher => Page.GetByRole(AriaRole.Combobox, new() { Name = "Process", Exact = true });

    [Fact]
    public async Task Typing_and_Enter_attach_and_a_reload_comes_back_to_the_process()
    {
        await StartOwnZooAsync();
        await OpenAsync("--no-open");
        await Expect(Filter).ToBeFocusedAsync();
        await Page.Keyboard.TypeAsync($"zoo {Zoo.Pid}");
        await Expect(Option(Zoo)).ToHaveAttributeAsync("aria-selected", "true");
        await Expect(Option(Zoo)).Not.ToContainTextAsync("Agent loaded");
        await PressAsync("Enter");
        await Expect(Objects.Row("order")).ToBeVisibleAsync();

        await Page.ReloadAsync();
        await Expect(Objects.Row("order")).ToBeVisibleAsync();
        await Expect(Page).ToHaveTitleAsync($"Zoo ({Zoo.Pid}) – Inspector");

        await Button("Disconnect").ClickAsync();
        await Expect(Option(Zoo)).ToContainTextAsync("Agent loaded");
    }

    [Fact]
    public async Task A_new_process_appears_and_each_target_keeps_its_own_rows()
    {
        await ShowAsync("Zoo.Shapes.Point");
        await Button("Attach to another process").ClickAsync();
        await Expect(Option(Zoo)).ToContainTextAsync("Attached");

        var second = Own(await Apps.StartAsync("Zoo"));
        await second.AskAsync("replace");
        await Option(second).ClickAsync();
        await Objects.GoToAsync("Zoo.Live.Order");
        await Expect(Objects.Value("Id")).ToHaveTextAsync("8");

        await Switcher.SelectOptionAsync(new SelectOptionValue { Label = $"Zoo ({Zoo.Pid})" });
        await Expect(Objects.Value("X")).ToHaveTextAsync("3");
    }

    [Fact]
    public async Task A_failed_attach_says_why_in_the_row_of_the_process()
    {
        var closed = Own(await Apps.StartAsync("Zoo", variables: "DOTNET_EnableDiagnostics=0"));
        await OpenAsync("--no-open");
        await Option(closed).ClickAsync();
        await Expect(Option(closed).Locator(".bar-error")).ToContainTextAsync("diagnostics", new() { IgnoreCase = true });
    }

    private ILocator Option(Child process) => Page.Locator($"#process-{process.Pid}");
}
