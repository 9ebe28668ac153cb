namespace Inspector.BrowserTests;

public sealed class LifetimeTests(Stage stage) : BrowserTest(stage)
{
    [Fact]
    public async Task When_the_target_exits_the_page_says_so_and_keeps_its_rows()
    {
        await StartOwnZooAsync();
        await ShowAsync("order");
        await Expect(Objects.Value("Id")).ToHaveTextAsync("7");
        await Zoo.EndAsync();
        await Expect(Alert).ToContainTextAsync($"Zoo ({Zoo.Pid}) has exited with exit code 0.");

        await Objects.ToggleAsync("order", "order", "Lines");
        await Expect(Objects.Value("Id")).ToHaveTextAsync("7");
        await Expect(Objects.Tree).ToContainTextAsync("This was not read");
    }

    [Fact]
    public async Task While_the_target_is_frozen_the_page_says_so()
    {
        await StartOwnZooAsync();
        await AttachAsync();
        await Zoo.SignalAsync("STOP");
        await Page.GetByRole(AriaRole.Tab, new() { Name = "Agent" }).ClickAsync();
        await Expect(Alert).ToContainTextAsync($"Zoo ({Zoo.Pid}) does not answer: it is stopped, by a signal or a debugger.");

        await Zoo.SignalAsync("CONT");
        await Expect(Heading("Shortcomings")).ToBeVisibleAsync();
        await Expect(Alert).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_detached_target_can_be_attached_again()
    {
        await StartOwnZooAsync();
        await AttachAsync();
        (await Tool.RunAsync("detach", Zoo)).Succeeded();
        await Expect(Alert).ToContainTextAsync("was detached");

        await Zoo.AskAsync("bump");
        await Button("Attach again").ClickAsync();
        await Expect(Objects.Value("order")).ToContainTextAsync("List<Line>(4)");
        await Expect(Alert).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_program_that_the_tool_starts_opens_by_itself()
    {
        await OpenAsync("run", "--no-open", "--wait", "--", Checkout.DotNet, Apps.Dll("Zoo"));
        await Expect(Objects.Value("order")).ToContainTextAsync("Id = 7");
    }

    [Fact]
    public async Task When_the_tool_closes_the_page_says_so_and_keeps_its_rows()
    {
        var viewer = await OpenAsync("attach", Zoo, "--no-open");
        await Expect(Objects.Row("order")).ToBeVisibleAsync();
        await viewer.Process.SignalAsync("TERM");
        await Expect(Alert).ToContainTextAsync("Inspector has closed");
        await Expect(Objects.Row("order")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_missing_or_wrong_token_gets_a_page_that_says_so()
    {
        var viewer = Own(await Tool.OpenViewerAsync("attach", Zoo, "--no-open"));
        await Page.GotoAsync(viewer.Origin);
        await Expect(Heading("This address has no token.")).ToBeVisibleAsync();

        await Page.EvaluateAsync("hash => { location.hash = hash; }", $"token=0123&pid={Zoo.Pid}");
        await Expect(Heading("Inspector did not accept this token.")).ToBeVisibleAsync();

        await Page.EvaluateAsync("hash => { location.hash = hash; }", viewer.Url.Fragment);
        await Expect(Objects.Row("order")).ToBeVisibleAsync();
        Assert.Empty(await Page.Context.CookiesAsync());
    }
}
