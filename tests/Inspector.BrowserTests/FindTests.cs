namespace Inspector.BrowserTests;

public sealed class FindTests(Stage stage) : BrowserTest(stage)
{
    [Fact]
    public async Task A_filter_narrows_the_open_rows_and_widens_to_a_search()
    {
        await AttachAsync();
        await PressAsync("/");
        await Page.Keyboard.TypeAsync("sleeper");
        await Expect(Objects.Rows.Locator(".row-name")).ToHaveTextAsync(["Zoo", "Zoo", "Sleeper"]);

        await Objects.Field.FillAsync("scalars price");
        await Button("Search all roots").ClickAsync();
        await Expect(Objects.Value("Zoo.Scalars.Price")).ToHaveTextAsync("19.90");

        await PressAsync("Escape");
        await Expect(Objects.Row("Exposed")).ToBeVisibleAsync();
        await Expect(Objects.Field).ToBeEmptyAsync();
    }

    [Fact]
    public async Task A_search_runs_as_one_types()
    {
        await AttachAsync();
        await PressAsync("Control+Shift+F");
        await Page.Keyboard.TypeAsync("ByRegion");
        await Objects.ToggleAsync("Zoo.Maps.ByRegion");
        await Objects.SelectAsync("[\"north\"]");
        await Expect(Objects.Details).ToContainTextAsync("Zoo.Maps.ByRegion[\"north\"]");
    }

    [Fact]
    public async Task A_wrong_path_says_why_and_a_right_one_shows_its_value()
    {
        await AttachAsync();
        await PressAsync("Control+g");
        await Page.Keyboard.TypeAsync("order.Linez\n");
        await Expect(Alert).ToContainTextAsync("has no member 'Linez'");

        await Objects.GoToAsync("order.Lines[1]");
        await Expect(Objects.Value("Sku")).ToHaveTextAsync("\"cup\"");
        await Expect(Alert).ToHaveCountAsync(0);
    }
}
