namespace Inspector.BrowserTests;

public sealed class AppCodeTests(Stage stage) : BrowserTest(stage)
{
    [Fact]
    public async Task A_getter_runs_once_and_only_when_asked()
    {
        await StartOwnZooAsync();
        await ShowAsync("Zoo.Traps.Nosy");
        await Objects.SelectAsync("Computed");
        await Expect(Objects.Row("Computed")).ToContainTextAsync("would write");
        Assert.Equal("[]", await Zoo.AskAsync("tripped"));

        await PressAsync("Enter");
        await Expect(Objects.Value("Computed")).ToHaveTextAsync("\"getter\"");
        Assert.Equal("[getter]", await Zoo.AskAsync("tripped"));
    }

    [Fact]
    public async Task A_getter_at_the_end_of_a_path_can_be_run()
    {
        await StartOwnZooAsync();
        await ShowAsync("Zoo.Traps.Computed");
        await Objects.Row("Zoo.Traps.Computed").GetByRole(AriaRole.Button).ClickAsync();
        await Expect(Objects.Value("Zoo.Traps.Computed")).ToHaveTextAsync("\"static getter\"");
    }

    [Fact]
    public async Task A_type_that_is_not_initialised_waits_for_its_button()
    {
        await StartOwnZooAsync();
        await ShowAsync("Zoo.Sleeper");
        await Expect(Button("Run static constructor")).ToBeVisibleAsync();
        Assert.Equal("[]", await Zoo.AskAsync("tripped"));

        await Button("Run static constructor").First.ClickAsync();
        await Expect(Objects.Value("Value")).ToHaveTextAsync("7");
    }

    [Fact]
    public async Task A_read_only_viewer_explains_why_it_runs_nothing()
    {
        await ShowAsync("Zoo.Traps.Nosy", "--read-only");
        await Objects.SelectAsync("Computed");
        await Expect(Objects.Selected).ToContainTextAsync("read-only");
        await Expect(Button("Run getter")).ToHaveCountAsync(0);
    }
}
