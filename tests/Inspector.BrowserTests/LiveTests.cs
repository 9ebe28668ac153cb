namespace Inspector.BrowserTests;

public sealed class LiveTests(Stage stage) : BrowserTest(stage)
{
    [Fact]
    public async Task A_change_is_highlighted_and_a_replaced_object_stays_open()
    {
        await StartOwnZooAsync();
        await ShowAsync("Zoo.Live");
        await Objects.ToggleAsync("Order");
        await Expect(Objects.Value("Id")).ToHaveTextAsync("7");

        // A highlight is brief, so each is recorded as it starts.
        await Page.EvaluateAsync("() => { window.flashed = []; addEventListener('animationstart', ({ target }) => target.matches('.changed') && flashed.push(target.textContent)); }");
        await Zoo.AskAsync("replace");
        await Expect(Objects.Value("Id")).ToHaveTextAsync("8");
        await Wait.Until(() => Page.EvaluateAsync<bool>("flashed.length >= 2"));
        Assert.Equal(["8", "8"], await Page.EvaluateAsync<string[]>("flashed"));
    }

    [Fact]
    public async Task Pausing_holds_the_values_until_one_resumes()
    {
        await StartOwnZooAsync();
        await ShowAsync("Zoo.Live");
        await PressAsync("F8");

        // A page that is not paused shows that the time for a refresh has come and gone.
        await using var other = await Page.Context.NewPageAsync();
        await other.GotoAsync(Page.Url);
        var witness = new ObjectsPanel(other);
        await Expect(witness.Value("order")).ToContainTextAsync("List<Line>(3)");
        await Zoo.AskAsync("bump");
        await Expect(witness.Value("order")).ToContainTextAsync("List<Line>(4)");
        await Expect(Objects.Value("Counter")).ToHaveTextAsync("0");

        await Button("Resume refreshing").ClickAsync();
        await Expect(Objects.Value("Counter")).ToHaveTextAsync("1");
    }

    [Fact]
    public async Task Closing_a_row_lets_the_app_collect_what_it_showed()
    {
        await StartOwnZooAsync();
        await ShowAsync("Zoo.Live");
        await Button("Pause refreshing").ClickAsync();
        await Zoo.AskAsync("expose guest");
        await Button("Refresh now").ClickAsync();
        await Expect(Objects.Value("Guest")).ToContainTextAsync("Id = 99");
        await Objects.ToggleAsync("Guest");
        await Expect(Objects.Value("Id")).ToHaveTextAsync("99");
        await Zoo.AskAsync("drop");
        Assert.Equal("no", await Zoo.AskAsync("collected"));

        await Objects.ToggleAsync("Zoo.Live");
        await Wait.Until(async () => await Zoo.AskAsync("collected") == "yes");
    }

    [Fact]
    public async Task The_agent_panel_shows_the_agents_own_account()
    {
        await AttachAsync();
        await Page.GetByRole(AriaRole.Tab, new() { Name = "Objects" }).FocusAsync();
        await PressAsync("ArrowLeft", "ArrowLeft");
        var status = await Zoo.StatusAsync();
        await Expect(Page.GetByRole(AriaRole.Tabpanel)).ToContainTextAsync(status.Endpoint);
        await Expect(Page.GetByRole(AriaRole.Tabpanel)).ToContainTextAsync(status.Version);
    }
}
