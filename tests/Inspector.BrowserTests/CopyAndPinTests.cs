using System.Text.Json.Nodes;

namespace Inspector.BrowserTests;

public sealed class CopyAndPinTests(Stage stage) : BrowserTest(stage)
{
    [Fact]
    public async Task A_row_is_copied_as_its_value_its_path_or_JSON()
    {
        await ShowAsync("order.Lines");
        await Objects.SelectAsync("[1]");
        await PressAsync("Control+c");
        Assert.Equal("Line { Sku = \"cup\", Quantity = 1 }", await Objects.CopiedAsync("the value"));

        await PressAsync("Alt+c");
        Assert.Equal("order.Lines[1]", await Objects.CopiedAsync("the path"));

        await Objects.ChooseAsync("[1]", "Copy as JSON");
        Assert.Equal("cup", (string?)JsonNode.Parse(await Objects.CopiedAsync("as JSON"))?["Sku"]);
    }

    [Fact]
    public async Task A_long_string_is_copied_whole()
    {
        await ShowAsync("Zoo.Scalars.Essay");
        await Objects.ChooseAsync("Zoo.Scalars.Essay", "Copy value");
        Assert.Equal(string.Concat(Enumerable.Range(0, 100_000).Select(n => $"{n:d5} ")), await Objects.CopiedAsync("the value"));
        await Expect(Objects.Details).ToContainTextAsync("The first 100,000 of 600,000 characters.");
    }

    [Fact]
    public async Task A_pin_outlasts_a_reload_and_a_launch_and_follows_its_path()
    {
        const string Path = "Zoo.Live.Order.Id";
        await StartOwnZooAsync();
        await ShowAsync("Zoo.Live.Order");
        await Objects.ChooseAsync("Id", "Pin");
        await Expect(Objects.Notice).ToHaveTextAsync($"Pinned {Path}.");
        await Page.ReloadAsync();
        await Expect(Objects.Value(Path)).ToHaveTextAsync("7");

        await AttachAsync();
        await Expect(Objects.Value(Path)).ToHaveTextAsync("7");
        await Zoo.AskAsync("replace");
        await Expect(Objects.Value(Path)).ToHaveTextAsync("8");

        await Objects.ChooseAsync(Path, "Unpin");
        await Expect(Objects.Rows.First).ToContainTextAsync("Exposed");
    }

    [Fact]
    public async Task Pins_from_a_newer_version_are_left_alone()
    {
        const string Newer = """{"version":2}""";
        var file = Path.Combine(Directory.CreateDirectory(Preferences).FullName, "pins.json");
        await File.WriteAllTextAsync(file, Newer);
        await AttachAsync();
        await Objects.ChooseAsync("order", "Pin");
        await Expect(Objects.Notice).ToContainTextAsync("only until the page closes. The viewer's pins.json comes from a newer Inspector.");
        await Expect(Objects.Rows.First).ToContainTextAsync("Pinned");
        Assert.Equal(Newer, await File.ReadAllTextAsync(file));
    }
}
