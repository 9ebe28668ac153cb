namespace Inspector.BrowserTests;

public sealed class EventTests(Stage stage) : ListTest(stage)
{
    [Fact]
    public async Task Sources_and_C_sharp_events_are_heard_and_an_event_is_replayed_and_raised_by_its_copy()
    {
        await AttachTalkerAsync();
        await Objects.GoToAsync("Service<Till>()");
        await Objects.ChooseAsync("Service<Till>()", "Listen to an event…");
        await Button("Rang").ClickAsync();
        await Expect(Button("Stop listening to Till.Rang")).ToBeVisibleAsync();
        await Talker.AskAsync("Ring");
        await Row("Rang").Locator(".row-name").ClickAsync();
        await Button("Replay").ClickAsync();
        await Expect(Row("Rang")).ToHaveCountAsync(2);
        Assert.Equal("10", await Talker.AskAsync("Takings"));
        await EnterAsync(await CopyAsync("Rang"));
        await Wait.Until(async () => await Talker.AskAsync("Takings") == "15");

        await EnterAsync("Scales.Verdict()");
        await Expect(Row("0 calls")).ToBeVisibleAsync();
        await Tab("Events").ClickAsync();
        await Field("Listen to an object").FillAsync("Talker.Scales");
        await PressAsync("Enter");
        await Button("Weighed").ClickAsync();
        await Expect(Button("Stop listening to Scales.Weighed")).ToBeVisibleAsync();
        await EnterAsync("Scales.Weigh();");
        await Tab("Events").ClickAsync();
        await EnterAsync(await CopyAsync("Weighed") + " Scales.Verdict()");
        await Expect(Rows.Last).ToContainTextAsync("2 calls, alike");

        await Tab("Events").ClickAsync();
        await Button("Stop listening to Till.Rang").ClickAsync();
        await Wait.Until(async () => await Talker.AskAsync("Handlers") == "1");
        await Talker.AskAsync("Signal");
        await Expect(Row("Restocked")).ToContainTextAsync("Signals.cs:");
        await Field("Watch a source").FillAsync("doors");
        await Expect(Page.GetByRole(AriaRole.Listbox).GetByRole(AriaRole.Option)).ToContainTextAsync("Talker-Doors");
        await AssertAccessibleAsync();
    }

    private async Task<string> CopyAsync(string name)
    {
        await Page.EvaluateAsync("navigator.clipboard.writeText('')");
        await Row(name).First.Locator(".row-name").ClickAsync();
        await PressAsync("Alt+J");
        await Wait.Until(async () => await CopiedAsync("the C#") != "");
        return await CopiedAsync("the C#");
    }
}
