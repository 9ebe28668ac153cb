using System.Text.Json.Nodes;
using Inspector.Tests.Resources;
using static Inspector.Tests.Probes.Marks;

namespace Inspector.Tests.Probes;

public sealed class ProbeCommandTests
{
    [Fact]
    public async Task Watch_prints_calls_and_has_exact_totals_even_when_the_app_exits()
    {
        using var app = await Apps.StartAsync("Lined");
        using var text = await StreamTests.StartAsync("watch", app, "Till.Divide", "--when", "parts < 5", "--filter", "-parts=1");
        using var json = await StreamTests.StartAsync("watch", app, "Lined.Till.Divide", "--json", "--stack", "--count", "1");
        await app.DoAsync("Guarded 6", "Guarded 2", "Guarded 3", "Guarded 9");
        await app.EndAsync();

        Assert.Collection((await text.EndAsync()).Succeeded().Lines,
            line => Assert.Matches(@"^\d\d:\d\d:\d\d\.\d{3} +[\d.]+ [µm]?s Till\.Divide\(whole = 6, parts = 4\) → rest = 2, result = 1  thread \d+$", line),
            line => Assert.Contains("parts = 0) → threw System.DivideByZeroException: ", line),
            line => Assert.Equal("In all: 4 calls, 3 hits, 1 threw.", line),
            line => Assert.Matches(@"^Duration: mean .*, p50 ≤ .*, max ", line),
            line => Assert.EndsWith("has exited with exit code 0.", line));
        var hit = JsonNode.Parse((await json.EndAsync()).Succeeded().Lines[0])!;
        Assert.Equal(("hit", "Till.Divide", "4", "1"), ((string?)hit["kind"], (string?)hit["method"], (string?)hit["values"]!.AsArray()[^1]!["text"], (string?)hit["outcomes"]![1]!["text"]));
        Assert.Equal(["Lined.Till.Divide(int, int, out int)", "Lined.Till.Guarded(int)"], hit["stack"]!.AsArray().Take(2).Select(frame => (string?)frame!["name"]));
        Assert.True((double)hit["durationMs"]! > 0);
    }

    [Fact]
    public async Task Logpoint_prints_locals_or_its_message()
    {
        using var app = await Apps.StartAsync("Lined");
        using var text = await StreamTests.StartAsync("logpoint", app, Place("brief"), "--count", "1");
        using var json = await StreamTests.StartAsync("logpoint", app, Place("comment"), "-- total {total}", "--when", "i == 3", "--json", "--count", "1");
        await app.AskAsync("All 3");

        Assert.Contains($" Till.Brief  count = 3, twice = <unreadable: removed by the compiler>  thread 1  {Place("brief")}\nIn all: 1 pass, 1 hit.\n", (await text.EndAsync()).Succeeded().Output);
        var hit = JsonNode.Parse((await json.EndAsync()).Succeeded().Lines[0])!;
        Assert.Equal(("-- total 3", Line("loop")), ((string?)hit["message"], (int?)hit["place"]!["line"]));
    }

    [Fact]
    public async Task Standard_error_tells_what_became_of_the_probe()
    {
        using var app = await Apps.StartAsync("Lined");
        foreach (var (arguments, exitCode, sentences) in new (string[], int, string[])[]
        {
            (["logpoint", Place("comment")], 0, [$"Line {Line("comment")} has no code, so the probe has moved to line {Line("loop")}. Armed at {Place("loop")}.", ProbeStatus.OldFrames, "In all: 0 passes, 0 hits."]),
            (["watch", "Till.Gaurded"], 0, ["Waiting for an assembly", "Did you mean Lined.Till.Guarded?", "never armed"]),
            (["watch", "Lined.Tlil.Guarded"], 0, ["Did you mean Lined.Till.Guarded?"]),
            (["watch", "Till.Sum", "--when", "count >"], 1, ["The condition cannot be read"]),
            (["logpoint", "Depot.cs:5"], 1, ["Give more of its path."]),
            (["logpoint", Place("sum"), "--pause", "--read-only"], 1, ["read-only"]),
            (["logpoint", "Till.cs"], 2, ["such as Checkout.cs:42"]),
            (["logpoint", Place("sum"), "--stakc"], 2, ["There is no option '--stakc'."]),
        })
        {
            var ended = await Tool.RunAsync([arguments[0], app, .. arguments[1..], "--for", "1ms"]);
            Assert.All(sentences, sentence => Assert.Contains(sentence, ended.Error));
            Assert.Equal((exitCode, ""), (ended.ExitCode, ended.Output));
        }
    }

    [Fact]
    public async Task An_app_without_its_symbols_or_its_source_says_what_is_lacking()
    {
        using var app = await StartWithoutAsync("Lined.pdb");
        var without = await Tool.RunAsync("logpoint", app, Place("sum"));
        Assert.Equal((1, true), (without.ExitCode, without.Error.Contains("There is no Lined.pdb beside Lined. Give its symbols with --symbols", StringComparison.Ordinal)));

        var with = (await Tool.RunAsync("logpoint", app, Place("sum"), "--symbols", Checkout.Output("Lined"), "--for", "1ms")).Succeeded();
        Assert.Contains("Armed at ", with.Error);
        Assert.Contains("Some locals may be missing", with.Error);
    }

    [Fact]
    public async Task A_logpoint_that_waits_is_armed_in_a_plugin_from_another_folder()
    {
        using var app = await StartWithoutAsync("LinedLate.dll", "PLUGINS=" + Checkout.Output("LinedLate"));
        using var tool = await StreamTests.StartAsync("logpoint", app, Place("tariff"), "--wait", "--filter", "amount=2", "--count", "1");
        await app.AskAsync("Plugin 1");
        Assert.Equal($"Armed at {Place("tariff")}.", await tool.ReadLineAsync());
        await app.AskAsync("Plugin 2");
        Assert.Contains("Tariff.Apply  amount = 2", (await tool.EndAsync()).Succeeded().Output);
    }
}
