namespace Inspector.BrowserTests;

public sealed class TreeTests(Stage stage) : BrowserTest(stage)
{
    [Fact]
    public async Task The_keyboard_walks_the_tree_from_the_start()
    {
        await AttachAsync();
        await Expect(Objects.Tree).ToBeFocusedAsync();
        await PressAsync("Home", "ArrowDown", "ArrowRight");
        await Expect(Objects.Selected).ToContainTextAsync("order: Order { Id = 7, Lines = List<Line>(3) [Line {…}, Line {…}, Line {…}] }");
        await Expect(Objects.Row("Lines")).ToHaveAttributeAsync("aria-level", "3");

        await PressAsync("l", "Enter");
        await Expect(Objects.Value("[2]")).ToHaveTextAsync("Line { Sku = \"pot\", Quantity = 4 }");
        await PressAsync("ArrowRight");
        await Expect(Objects.Details).ToContainTextAsync("order.Lines[0]");
        await Expect(Objects.Tree).ToHaveAttributeAsync("aria-activedescendant", await Objects.Row("[0]").GetAttributeAsync("id") ?? "");

        await PressAsync("ArrowLeft", "ArrowLeft");
        await Expect(Objects.Row("Lines")).ToHaveAttributeAsync("aria-expanded", "false");
        await PressAsync("End");
        await Expect(Objects.Selected).ToContainTextAsync("Framework");
    }

    [Fact]
    public async Task Millions_come_in_nested_ranges_and_only_rows_in_view_are_elements()
    {
        await StartOwnZooAsync();
        await Zoo.AskAsync("grow 3000000");
        await ShowAsync("Zoo.Live.Numbers");
        await Objects.ToggleAsync("[2,000,000 … 2,999,999]");
        foreach (var (first, last) in new[] { ("[2,000,000 … 2,009,999]", "[2,990,000 … 2,999,999]"), ("[2,990,000 … 2,990,099]", "[2,999,900 … 2,999,999]") })
        {
            await Expect(Objects.Row(first)).ToBeAttachedAsync();
            await PressAsync("End");
            await Expect(Objects.Row(last)).ToBeInViewportAsync();
            await PressAsync("ArrowRight");
        }

        await Expect(Objects.Row("[2999900]")).ToBeAttachedAsync();
        await PressAsync("End");
        await Expect(Objects.Selected).ToHaveTextAsync("[2999999]: 2999999");
        await Expect(Page.GetByText("304 rows")).ToBeVisibleAsync();
        Assert.InRange(await Objects.Rows.CountAsync(), 30, 60);
    }

    [Fact]
    public async Task The_selected_row_stays_in_view_when_a_filter_goes_and_the_tab_comes_back()
    {
        await AttachAsync();
        await Objects.ToggleAsync("Scalars");
        await Objects.Field.FillAsync("PerThread");
        await Objects.SelectAsync("PerThread");
        await PressAsync("Escape");
        await Expect(Objects.Row("Pointer")).ToBeAttachedAsync();
        await Expect(Objects.Row("PerThread")).ToBeInViewportAsync();

        await Page.GetByRole(AriaRole.Tab, new() { Name = "Agent" }).ClickAsync();
        await Page.GetByRole(AriaRole.Tab, new() { Name = "Objects" }).ClickAsync();
        await Expect(Objects.Row("PerThread")).ToBeInViewportAsync();
    }

    [Fact]
    public async Task The_raw_view_shows_plain_fields_and_the_menu_works_by_keyboard()
    {
        await ShowAsync("Zoo.Live.Order.Lines");
        await Objects.ChooseAsync("Zoo.Live.Order.Lines", "Show raw view");
        await Expect(Objects.Value("_size")).ToHaveTextAsync("3");

        await PressAsync("Shift+F10", "ArrowUp", "ArrowUp", "ArrowUp", "ArrowUp", "ArrowUp", "ArrowUp", "Enter");
        await Expect(Objects.Row("[0]")).ToBeVisibleAsync();
        await Expect(Objects.Tree).ToBeFocusedAsync();
    }

    [Fact]
    public async Task The_details_show_bytes_and_integers_in_hex_and_proxies_are_marked()
    {
        await ShowAsync("Zoo.Lists.Bytes");
        await Objects.SelectAsync("Zoo.Lists.Bytes");
        await Expect(Objects.Details).ToContainTextAsync("0000  DE AD 00 01");
        await Objects.SelectAsync("[1]");
        await Expect(Objects.Details).ToContainTextAsync("0xAD");

        await Objects.GoToAsync("Zoo.Shapes.Castle");
        await Expect(Objects.Value("Zoo.Shapes.Castle")).ToContainTextAsync("proxy of Animal");
    }

    [Fact]
    public async Task Hostile_text_stays_text()
    {
        const string Name = "<b>bold</b>";
        const string Escaped = @"\u001b[31m<img src=x onerror=alert(1)>\u202e\0";
        await StartOwnZooAsync();
        await Zoo.AskAsync("expose " + Name);
        await AttachAsync();
        await Objects.SelectAsync(Name);
        await Expect(Objects.Details.GetByRole(AriaRole.Heading).First).ToHaveTextAsync(Name);

        await Objects.GoToAsync("Zoo.Scalars.Hostile");
        await Objects.SelectAsync("Zoo.Scalars.Hostile");
        await Expect(Objects.Value("Zoo.Scalars.Hostile")).ToHaveTextAsync($@"""{Escaped}\\0\ud800""");
        await Expect(Objects.Details.Locator("pre")).ToContainTextAsync(Escaped);
        await Expect(Page.Locator("main img, main b")).ToHaveCountAsync(0);
    }
}
