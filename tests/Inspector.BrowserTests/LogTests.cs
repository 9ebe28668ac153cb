namespace Inspector.BrowserTests;

public sealed class LogTests(Stage stage) : ListTest(stage)
{
    [Fact]
    public async Task A_log_opens_to_its_values_then_and_now_and_its_level_can_be_raised()
    {
        await AttachTalkerAsync();
        await Tab("Console").ClickAsync();
        await AskUntilAsync("Say <b>hello</b>", "Said <b>hello</b>");
        await Talker.AskAsync("Place");
        await Expect(Row("Placed Order")).ToContainTextAsync("Logs.cs:");
        await ToggleAsync("Placed Order");
        await Expect(Row("Tenant")).ToContainTextAsync("scope");
        await ToggleAsync("Order: Order { Id = 7, State = \"new\" }");
        await Expect(Row("State: \"paid\"")).ToBeVisibleAsync();
        await Expect(Row("as it is now")).ToBeVisibleAsync();

        await Button("Levels").ClickAsync();
        await Field("Log category").PressSequentiallyAsync("talker.o");
        await Page.GetByRole(AriaRole.Option, new() { Name = "Talker.Orders" }).ClickAsync();
        await Button("Follow").ClickAsync();
        await AskUntilAsync("Whisper psst", "Whispered psst");
        await AssertAccessibleAsync();

        await Field("Filter logs").PressSequentiallyAsync("level:w");
        await Expect(Page.GetByRole(AriaRole.Option, new() { Name = "level:warning" })).ToBeVisibleAsync();
        await PressAsync("ArrowDown", "Enter");
        await Expect(Status).ToContainTextAsync("1 of ");

        await Button("Pause recording").ClickAsync();
        await Wait.Until(async () => await Talker.AskAsync("IsDebugOn") == "False");
        await Button("Clear the console").ClickAsync();
        await Expect(Tab("Console")).ToHaveTextAsync("Console");
    }

    [Fact]
    public async Task The_view_follows_a_flood_until_the_user_scrolls_and_every_row_is_accounted_for()
    {
        await AttachTalkerAsync();
        await Tab("Console").ClickAsync();
        await AskUntilAsync("Say ready", "Said ready");
        await Talker.AskAsync("Flood 500");
        await Expect(Row("Flood 499")).ToBeInViewportAsync();

        await Rows.Last.HoverAsync();
        await Page.Mouse.WheelAsync(0, -2000);
        await Expect(Button("Follow")).ToHaveAttributeAsync("aria-pressed", "false");
        await Expect(Row("Flood 400")).ToBeInViewportAsync();
        var before = await CountedAsync();
        await Talker.AskAsync("Flood 30000");
        await Wait.Until(async () => await CountedAsync() == before + 30_000);
        await Expect(Row("Flood 400")).ToBeInViewportAsync();
        Assert.InRange(await Rows.CountAsync(), 20, 60);

        await Page.Mouse.WheelAsync(0, 10_000_000);
        await Expect(Button("Follow")).ToHaveAttributeAsync("aria-pressed", "true");
        await Talker.AskAsync("Say last");
        await Expect(Row("Said last")).ToBeInViewportAsync();

        // The logs and the dropped ones.
        Task<int> CountedAsync() => Status.EvaluateAsync<int>("bar => bar.innerText.replaceAll(',', '').match(/\\d+/g).reduce((sum, n) => sum + Number(n), 0)");
    }
}
