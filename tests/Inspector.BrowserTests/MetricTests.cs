namespace Inspector.BrowserTests;

public sealed class MetricTests(Stage stage) : ListTest(stage)
{
    private const string HasLine = """
        canvas => canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.some((blue, at, all) => at % 4 === 2 && blue - all[at - 2] > 100)
        """;

    [Fact]
    public async Task The_process_and_the_app_s_meters_are_charted_and_all_tabs_fit_any_window()
    {
        await AttachTalkerAsync();
        await Tab("Metrics").ClickAsync();
        await Wait.Until(() => Chart("memory.working_set").Locator("canvas").EvaluateAsync<bool>(HasLine));
        await Talker.AskAsync("Measure");
        await Expect(Page.Locator(".charts h2")).ToHaveTextAsync(["Process", "Talker"]);
        await Expect(Chart("bins").Locator(".chart-label")).ToHaveTextAsync(["shelf=a", "shelf=b", "shelf=c"]);
        await Expect(Chart("sold")).ToContainTextAsync("region=north");

        await Field("Add a meter").FillAsync("system.runt");
        await Page.GetByRole(AriaRole.Option, new() { Name = "System.Runtime" }).ClickAsync();
        await Field("Filter samples").FillAsync("meter:System.Runtime assembly");
        await Expect(Page.Locator(".charts h3")).ToHaveTextAsync(["dotnet.assembly.count"]);
        await AssertAccessibleAsync();

        await Expect(Tab("Tasks")).ToBeVisibleAsync();
        await Tab("Console").ClickAsync();
        foreach (var width in (int[])[1130, 360])
        {
            await Page.SetViewportSizeAsync(width, 700);
            foreach (var control in await Page.Locator(":is(header, .toolbar) :is(button, select, input):visible").AllAsync())
                await Expect(control).ToBeInViewportAsync(new() { Ratio = 0.99f });
        }
    }

    private ILocator Chart(string name) => Page.GetByRole(AriaRole.Figure, new() { Name = name, Exact = true });
}
