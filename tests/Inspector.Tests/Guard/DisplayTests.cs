using System.Text.Json;

namespace Inspector.Tests.Guard;

public sealed class DisplayTests
{
    private const string Lines = """
          Members = Members { "tea" Large 1 7 6 true 3 false 1.00 EUR int[](2) (1, "a") }
          Operators = Operators { 7 1.5 -1 7 false "n3" 3.30 44 06:00:00 Fragile true 98 }
          Conditions = Conditions { many null -1 null true false }
          Calls = Calls { 2 each 11 3 2.0 3 1/2 2 5 "Price" }
          Specifiers = Specifiers { "a\"b" a"b a"b 0x000000ff 255 'c' null a"b }
          Braces = Braces { { 1 } {N} } }
          Spoiled = Spoiled { 1 <`Spoiled` has no member `Missing`> <the expression is cut short> <`Next` is null> <division by zero> <threw FormatException: bad> <would write `N` in `Spoiled.get_Counted`> 1 <a brace is not closed> }
          OnlyRefused = OnlyRefused { N = 0 }
          Heir = Heir { "heir" Large 1 7 6 true 4 false 1.00 EUR int[](2) (1, "a") }
          Plain = Plain { named from afar: 4 }
          Version = Version { 1·2 }
          Settings = List<Setting>(1) [Setting (setting of 6) { "red" }]
          Money = Money { 12.50 EUR }
          Counting = Counting { Calls = 0 }
          Failing = Failing { }
          Recursive = Recursive { (((Recursive))) }
          Loop = Loop { Next = Loop (cycle) }
        """;

    [Theory]
    [InlineData("Getters", 8)]
    [InlineData("GettersDebug", 10)]
    [InlineData("Getters", 11)]
    public async Task Templates_and_ToString_make_the_line_and_change_nothing(string build, int runtime)
    {
        using var app = await Apps.StartAsync(build, runtime);
        Assert.Empty(Lines.Split('\n').Except((await Tool.RunAsync("show", app, "displayed")).Succeeded().Lines));
        (await Tool.RunAsync("show", app, "displayed", "--depth", 3)).Succeeded();
        Assert.Equal("[]", await app.AskAsync("changes"));
    }

    [Fact]
    public async Task Proxies_and_hidden_members_shape_what_a_value_opens_to_and_a_failure_says_why()
    {
        using var app = await Apps.StartAsync("Getters");
        Assert.Equal(["  Size = 2 (int)", "  [0] = \"a\"", "  [1] = \"b\""], await Below("Bag"));
        Assert.Equal(["  <items>P = string[](2) [\"a\", \"b\"]"], await Below("Bag", "--raw"));
        Assert.Equal(["  Views = 0 (int)", "  These are the plain members. The debugger proxy would write `Views` in `new Greedy.View`."], await Below("Greedy"));
        Assert.Equal(["  Shown = 1 (int)", "  X = 3 (int)", "  Y = 4 (int)"], await Below("Shelf"));
        Assert.Equal(["  [0] colour = Setting (setting of 6) { \"red\" }"], await Below("Settings"));
        Assert.Contains("  ToString would write `Calls` in `Counting.ToString`.", await Below("Counting"));
        Assert.Contains("  ToString threw NotSupportedException: not now.", await Below("Failing"));

        foreach (var (path, value) in new[] { ("Bag[1]", "\"b\""), ("Bag.Size", "2 (int)"), ("Shelf.Secret", "2 (int)"), ("Shelf.Computed", "3 (int)"), ("Shelf.X", "3 (int)"), ("Members.Point.Y", "2 (int)") })
            Assert.Equal($"displayed.{path} = {value}\n", (await Tool.RunAsync("show", app, "displayed." + path)).Output);

        async Task<string[]> Below(string name, params string[] options) => (await Tool.RunAsync(["show", app, "displayed." + name, .. options])).Succeeded().Lines[1..];
    }

    [Fact]
    public async Task An_endless_ToString_or_proxy_is_given_up_on_after_a_few_of_its_objects()
    {
        using var app = await Apps.StartAsync("Getters");
        var entries = JsonDocument.Parse((await Tool.RunAsync("show", app, "displayed.Endless", "--json")).Output).RootElement.GetProperty("entries");
        Assert.StartsWith("ToString is no longer tried", entries[99].GetProperty("displayNote").GetString());

        var notes = (await Tool.RunAsync("show", app, "displayed.Tireless", "--depth", 2)).Succeeded().Lines.Where(line => line.Contains("debugger proxy"));
        Assert.Equal([false, false, false, true], notes.Select(note => note.Contains("is no longer tried")));
    }

    [Fact]
    public async Task A_lazy_sequence_is_enumerated_only_when_that_is_asked_for()
    {
        using var app = await Apps.StartAsync("Getters");
        foreach (var name in (string[])["Query", "Queryable"])
            Assert.Contains("  Results = (not enumerated; --enumerate does that)", (await Tool.RunAsync("show", app, "displayed." + name, "--run-getters")).Lines);
        Assert.Equal("[]", await app.AskAsync("changes"));

        var lines = (await Tool.RunAsync("show", app, "displayed.Query", "--enumerate", "--take", 2)).Succeeded().Lines;
        Assert.StartsWith("  Results = Results(first 1000) [0, 1, 2,", lines[1]);
        Assert.Equal("    [1] = 1 (int)", lines[3]);
        Assert.EndsWith("query]", await app.AskAsync("changes"));
    }

    [Fact]
    public async Task A_refused_getter_fails_the_command_that_names_it_and_runs_only_with_the_flag()
    {
        using var app = await Apps.StartAsync("Getters");
        var refused = await Tool.RunAsync("show", app, "hostile.Cache", "--json");
        Assert.Equal((1, "hostile.Cache was not run: it would write `_cache` in `Hostile.get_Cache`. Add --run-getters to run it for real.\n"), (refused.ExitCode, refused.Error));
        Assert.Equal("effect", JsonDocument.Parse(refused.Output).RootElement.GetProperty("refusedFor").GetString());
        Assert.Equal(1, (await Tool.RunAsync("show", app, "hostile.Cache.Length")).ExitCode);
        Assert.Equal(1, (await Tool.RunAsync("show", app, "flow.Throws")).ExitCode);
        Assert.Equal(1, (await Tool.RunAsync("show", app, "hostile.Cache", "--run-getters", "--read-only")).ExitCode);
        Assert.Equal("[]", await app.AskAsync("changes"));

        var ran = (await Tool.RunAsync("show", app, "displayed.Spoiled", "--run-getters")).Succeeded();
        Assert.Contains("  Counted = 2 (int) (run for real)", ran.Lines);
        Assert.StartsWith("Warning: --run-getters runs the app's code for real", ran.Error);
        Assert.Equal("hostile.Cache.Length = 6 (int)\n", (await Tool.RunAsync("show", app, "hostile.Cache.Length", "--run-getters")).Output);
    }
}
