namespace Inspector.BrowserTests;

public sealed class KeyboardTests(Stage stage) : BrowserTest(stage)
{
    private const int MostStops = 60;

    // A field shows its focus by its frame, the console by its caret, and a tree by its selected row.
    private const string DescribeFocus = """
        () => {
            const focused = document.activeElement;
            if (focused === document.body || focused.role === "tab") return "left";
            const isMarked = getComputedStyle(focused).outlineStyle !== "none" || focused.matches(".field input, .editor, virtual-tree:has([aria-selected=true])");
            return isMarked && focused.checkVisibility({ opacityProperty: true }) ? "" : focused.cloneNode().outerHTML;
        }
        """;

    [Fact]
    public async Task Every_panel_is_reached_by_arrows_and_walked_by_Tab_with_the_focus_in_sight()
    {
        await StartOwnZooAsync();
        await AttachAsync();
        var tabs = Page.GetByRole(AriaRole.Tab);
        for (var index = await tabs.CountAsync() - 1; index >= 0; index--)
        {
            await Page.Locator("[role=tab][aria-selected=true]").PressAsync("ArrowLeft");
            await Expect(tabs.Nth(index)).ToHaveAttributeAsync("aria-selected", "true");
            await Expect(Page.Locator(".busy:visible")).ToHaveCountAsync(0);
            await Page.Locator("header button").Last.FocusAsync();
            Assert.Equal((index, "left"), (index, await WalkAsync()));
        }

        await PressAsync("F1");
        await Expect(Page.GetByRole(AriaRole.Combobox, new() { Name = "Command" })).ToBeFocusedAsync();
        await AssertAccessibleAsync();
        await Page.Keyboard.TypeAsync("link tasks");
        await PressAsync("Enter", "Control+`");
        await Expect(Page.GetByRole(AriaRole.Checkbox, new() { Name = "Link tasks" })).ToBeCheckedAsync();
    }

    /// <summary>Gives "left" once the focus has left the panel, or else the first element that does not show it.</summary>
    private async Task<string> WalkAsync()
    {
        for (var stop = 0; stop < MostStops; stop++)
        {
            await PressAsync("Tab");
            if (await Page.EvaluateAsync<string>(DescribeFocus) is { Length: > 0 } found) return found;
        }

        return "trapped";
    }
}
