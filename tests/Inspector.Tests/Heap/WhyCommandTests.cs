using System.Text.Json;

namespace Inspector.Tests.Heap;

public sealed class WhyCommandTests
{
    private static readonly string[] Causes =
    [
        @"^100 static Leaks\.Holders\.List > List<Listed> > \[…] Listed$",
        @"^20 static Leaks\.Holders\.Map > Dictionary<string, Mapped> > \[…]\.Value Mapped$",
        @"^30 static Leaks\.Holders\.Bus > Bus > event Changed Subscriber$",
        @"^50 static Leaks\.Holders\.Chain > Linked > Next Linked x49$",
        @"^1 thread static Leaks\.Holders\._mine on thread Importer > PerThread$",
        @"^1 a local of Holders\.Import on thread Importer( \(perhaps stale\))? > Local$",
        @"^1 static System\.Threading\.TimerQueue\..* > timed Timed$",
        @"^1 static Leaks\.Holders\.Bus > Bus > ConditionalWeakTable value Attached$",
        @"^1 a GC handle > Handled$",
        @"^1 static Leaks\.Holders\.Pair > \(int, InStruct\) > Item2 InStruct$",
    ];

    [Theory]
    [InlineData(8)]
    [InlineData(9)]
    [InlineData(10)]
    [InlineData(11)]
    public async Task It_names_each_way_of_holding_an_object(int runtime)
    {
        using var app = await Apps.StartAsync("Leaks", runtime);
        await app.AskAsync("drop");
        var ended = (await Tool.RunAsync("why", app, "IParcel", "--top", 20, "--json", "--read-only")).Succeeded();
        var json = AssertCauses(ended, namesGenerics: runtime > 8);
        Assert.Equal((5, 0), (json.GetProperty("garbage").GetInt32(), json.GetProperty("own").GetInt32()));
        Assert.True(json.GetProperty("pauseMs").GetDouble() > 0);
        Assert.Matches(runtime == 8 ? @"A temporary dump pauses Leaks \(\d+\) for about .*\.\n$" : "^$", ended.Error);
    }

    [Fact]
    public async Task A_process_and_its_dump_give_the_same_answers()
    {
        using var app = await Apps.StartAsync("Leaks");
        var dump = Path.Combine(Scratch.Root, $"why-{app.Pid}.dmp");
        await app.AskAsync("drop");
        var collected = (await Tool.RunAsync("why", app, "Parcel", "--collect", "--top", 1)).Succeeded();
        Assert.Matches(@"^.* and 8 more types in Leaks \(\d+\): 207 alive\. The app was paused for [\d.]+ m?s, with a full collection\.$", collected.Lines[0]);
        Assert.Equal(["100 × Listed, retaining 103 KiB", "   104 KiB  static Leaks.Holders.List → List<Listed>", "  1.03 KiB    […] → Listed", "107 more instances, in 10 groups. --top lists more."], collected.Lines[^4..]);

        (await Tool.RunAsync("dump", app, "-o", dump)).Succeeded();
        AssertCauses((await Tool.RunAsync("why", dump, "IParcel", "--top", 20, "--json")).Succeeded(), namesGenerics: true);
        foreach (var target in (object[])[app, dump])
        {
            Assert.Equal("  1.03 KiB    [3] → Listed", (await Tool.RunAsync("why", target, "--path", "Holders.List[3]")).Succeeded().Lines[^1]);
            Assert.Contains("Subscribed to the event Changed of Bus, and so alive until", (await Tool.RunAsync("why", target, "Subscriber")).Succeeded().Output);
            Assert.Matches(@"\n +104 KiB +202  static Leaks\.Holders\.List → List<Listed>\n +103 KiB +… 100 smaller objects, the largest of type Listed\n", (await Tool.RunAsync("why", target)).Succeeded().Output);
        }

        File.Delete(dump);
    }

    [Fact]
    public async Task What_cannot_be_asked_gets_its_cause()
    {
        using var app = await Apps.StartAsync("Leaks");
        await AssertFails(1, "The heap has no object of a type called 'Subscribe'. It has Leaks.Subscriber.", "Subscribe");
        await AssertFails(1, "Leaks.Holders.List.Count is no object that can be searched for.", "--path", "Holders.List.Count");
        await AssertFails(1, "That value is no object of its own on the heap.", "--path", "Holders.Pair");
        await AssertFails(1, "--collect could change the app", "Listed", "--collect", "--read-only");
        await AssertFails(2, "Give a type or --path, not both.", "Listed", "--path", "Holders.Bus");

        async Task AssertFails(int code, string cause, params object[] arguments)
        {
            var ended = await Tool.RunAsync(["why", app, .. arguments]);
            Assert.Equal((code, ""), (ended.ExitCode, ended.Output));
            Assert.StartsWith(cause, ended.Error);
        }
    }

    private static JsonElement AssertCauses(Ended ended, bool namesGenerics)
    {
        var json = JsonDocument.Parse(ended.Output).RootElement;
        var lines = json.GetProperty("groups").EnumerateArray().Select(group => $"{group.GetProperty("count")} {group.GetProperty("root")}" + string.Concat(group.GetProperty("steps").EnumerateArray().Select(step =>
            $" > {(step.TryGetProperty("link", out var link) ? $"{link} " : "")}{step.GetProperty("type")}{(step.TryGetProperty("repeats", out var times) ? $" x{times}" : "")}"))).ToList();
        foreach (var cause in Causes.Append(namesGenerics ? @"^1 static Leaks\.Cache<Leaks\.Generic>\.Last > Generic$" : "^1 the runtime, or a static without a name > Generic$"))
            Assert.True(lines.Exists(line => System.Text.RegularExpressions.Regex.IsMatch(line, cause)), $"{cause} is not among:\n{string.Join('\n', lines)}");
        Assert.Equal((207, Causes.Length + 1), (json.GetProperty("alive").GetInt32(), lines.Count));
        return json;
    }
}
