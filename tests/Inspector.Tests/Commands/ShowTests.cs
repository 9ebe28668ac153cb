using System.Text.Json.Nodes;
using Inspector.Tests.Values;

namespace Inspector.Tests.Commands;

public sealed class ShowTests(SharedZoo zoo) : IClassFixture<SharedZoo>
{
    [Theory]
    [InlineData("order --depth 0", "order = Order { Id = 7, Lines = List<Line>(3) [Line {…}, Line {…}, Line {…}] }")]
    [InlineData("order --depth 2", "    [1] = Line { Sku = \"cup\", Quantity = 1 }")]
    [InlineData("Live.Numbers", "  … 900 more; go on with --skip 100")]
    [InlineData("Live.Numbers --skip 2000", "  There are only 1000 entries.")]
    [InlineData("Live.Numbers --raw", "  _size = 1000 (int)")]
    [InlineData("order --raw", "  <Id>k__BackingField = 7 (int)")]
    [InlineData("Shapes.Ring --depth 9", "    A cycle: this object is open further up.")]
    [InlineData("Scalars.Essay --skip 6 --take 5", "Zoo.Scalars.Essay = \"00001\"… (600000 characters)")]
    [InlineData("--search counter", "Zoo.Live.Counter = 0 (int)")]
    public async Task Options_shape_the_listing(string arguments, string line) => Assert.Contains(line, (await Show(arguments.Split(' '))).Lines);

    [Fact]
    public async Task Skip_and_take_give_exactly_that_range_over_several_pages() => Assert.Equal(
        Enumerable.Range(300, 600).Select(n => $"  [{n}] = {n} (int)").Append("  … 100 more; go on with --skip 900"),
        (await Show("Live.Numbers", "--skip", "300", "--take", "600")).Lines[1..]);

    [Fact]
    public async Task The_roots_have_what_is_exposed_then_the_app_s_own_statics_then_the_rest()
    {
        var lines = (await Show()).Lines;
        Assert.Equal(["Exposed", "Zoo", "DynamicProxyGenAssembly2", "Castle.Core", "Framework"], lines.Where(line => line[0] != ' ').Select(line => line.Split(' ')[0]));
        Assert.Contains("    Zoo.Live  static Counter, Order, Numbers, Guest, _guest", lines);
    }

    [Fact]
    public async Task Json_is_one_document_with_paths_types_and_values()
    {
        var order = JsonNode.Parse((await Show("order", "--json", "--depth", "2")).Output)!;
        Assert.Equal(
            """{"name":"Id","path":"order.Id","member":"property","kind":"number","type":"int","value":7,"preview":"7"}""",
            order["members"]![0]!.ToJsonString());
        Assert.Equal((3, "order.Lines[2]"), ((int)order["members"]![1]!["total"]!, (string?)order["members"]![1]!["entries"]![2]!["path"]));
        Assert.Equal(("getter", 7), ((string?)order["members"]![2]!["member"], (int)order["members"]![2]!["value"]!));
        Assert.True((bool)JsonNode.Parse((await Show("Traps.Nosy", "--json")).Output)!["members"]![2]!["notRun"]!);
    }

    [Fact]
    public async Task Json_keeps_hostile_text_exact_and_harmless() => Assert.Contains(
        """
        "value":"\u001b[31m<img src=x onerror=alert(1)>\u202e\u0000\\0\ud800"
        """,
        (await Show("Scalars.Hostile", "--json")).Output);

    [Theory]
    [InlineData("", true)]
    [InlineData("1", false)]
    public async Task A_terminal_gets_lines_that_fit_and_colour_unless_asked_not_to(string noColour, bool coloured)
    {
        var command = $"stty cols 60; '{Tool.Program}' show {zoo.App.Pid} Scalars";
        var screen = (await Child.RunAsync(Child.Describe("script", ["-qec", command, "/dev/null"], "TERM=xterm", "NO_COLOR=" + noColour))).Succeeded().Output;
        Assert.Equal(coloured, screen.Contains("\e[35m"));
        Assert.DoesNotContain("\e[31m", screen, StringComparison.Ordinal);
        Assert.Contains("  Essay = \"00000 00001 00002 00003 00004 00005 00006 00007 …\r\n", System.Text.RegularExpressions.Regex.Replace(screen, "\e\\[\\d+m", ""));
    }

    [Fact]
    public async Task A_path_that_leads_nowhere_is_exit_code_1()
    {
        var failed = await Tool.RunAsync("show", zoo.App, "order.Nope\e");
        Assert.Equal((1, ""), (failed.ExitCode, failed.Output));
        Assert.StartsWith("The path needs", failed.Error);
    }

    private async Task<Ended> Show(params string[] arguments) => (await Tool.RunAsync(["show", zoo.App, .. arguments])).Succeeded();
}
