namespace Inspector.BrowserTests;

public sealed class PendingTaskTests(Stage stage) : ListTest(stage)
{
    [Fact]
    public async Task A_group_opens_to_its_frames_their_locals_and_the_line_of_the_await()
    {
        var app = await AttachAsync("Orders 2", "Advance", "Leaves");
        await Field("Filter pending tasks").FillAsync("placeasync");
        await Expect(Row("Scenes.EnterAsync")).ToHaveCountAsync(0);
        await Row("under Shop.PlaceAsync").DblClickAsync();
        await Expect(Row("waits for")).ToContainTextAsync("TaskCompletionSource<int>");

        var frame = Row("Waiter.Shop.PlaceAsync(int)");
        await frame.ClickAsync(new() { Position = new() { X = 80, Y = 8 } });
        await PressAsync("ArrowRight");
        var note = Page.GetByRole(AriaRole.Treeitem).Filter(new() { HasTextRegex = new("^\\s*note: ") });
        var other = (await note.TextContentAsync())!.Contains("order 0") ? "order 1" : "order 0";
        await Expect(Row("early")).ToHaveCountAsync(0);
        await Button("Next stack").ClickAsync();
        await Expect(note).ToContainTextAsync(other);
        await AssertAccessibleAsync();

        await frame.Locator(".frame-link").ClickAsync();
        await Expect(Page.Locator(".source-holder").GetByText("// second")).ToBeInViewportAsync();

        await Tab("Tasks").ClickAsync();
        await app.AskAsync("Finish");
        await Wait.Until(async () =>
        {
            await Button("Take a new snapshot").ClickAsync();
            return await Page.GetByText("No stack matches the filter.").IsVisibleAsync();
        });
    }

    [Fact]
    public async Task A_warning_leads_to_its_group_and_a_new_snapshot_marks_growth()
    {
        var app = await AttachAsync("Orders 1", "Block");
        await Wait.Until(async () =>
        {
            await Button("Take a new snapshot").ClickAsync();
            return await Button("Show the tasks").IsVisibleAsync();
        });
        await Expect(Alert).ToContainTextAsync("(reporter) is blocked on a task");
        await Button("Show the tasks").ClickAsync();
        await Expect(Row("a blocked thread")).ToBeVisibleAsync();

        await app.AskAsync("Orders 7");
        await Button("Take a new snapshot").ClickAsync();
        await Expect(Page.Locator(".task-change")).ToHaveTextAsync("+7");
    }

    private async Task<Child> AttachAsync(params string[] scenes)
    {
        var app = Own(await Apps.StartAsync("Waiter"));
        foreach (var scene in scenes) await app.AskAsync(scene);
        await OpenAsync("attach", app, "--no-open");
        await Tab("Tasks").ClickAsync();
        await Expect(Status).ToContainTextAsync("async method");
        return app;
    }
}
