using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Inspector.Benchmarks;

/// <summary>A census and a root path, on three million objects and on thirty million.</summary>
internal static partial class HeapCensus
{
    public static async Task RunAsync()
    {
        foreach (var (people, rounds) in new[] { (1_000_000, 7), (10_000_000, 3) })
        {
            Console.WriteLine($"  {3 * people:N0} objects");
            string[] lines = [$"people {people}"];
            await CompareCountsAsync(lines[0]);
            await Crowded.RaceAsync(
                rounds,
                ("inspector heap", lines, async app => Race.Require((await CountsAsync(app))["Crowd.Person"] == people + 2, "heap")),
                ("dotnet-gcdump report", lines, app => ReportAsync(app, people)));
            await Crowded.RaceAsync(
                rounds,
                ("inspector why", lines, async app => Race.Require((await Crowded.RunAsync(Tool.Program, "why", $"{app.Pid}", "Crowd.Person")).Contains("Crowd.State.People"), "why")),
                ("dotnet-dump collect, analyze (gcroot)", lines, RootAsync));
        }
    }

    private static async Task<Dictionary<string, long>> CountsAsync(Child app) =>
        JsonDocument.Parse(await Crowded.RunAsync(Tool.Program, "heap", $"{app.Pid}", "--json")).RootElement.GetProperty("types").EnumerateArray()
            .Where(type => type.GetProperty("assembly").GetString() == "Crowd" && type.GetProperty("name").GetString()!.StartsWith("Crowd.", StringComparison.Ordinal))
            .ToDictionary(type => type.GetProperty("name").GetString()!, type => type.GetProperty("count").GetInt64());

    private static async Task CompareCountsAsync(string line)
    {
        using var app = await Apps.StartAsync("Crowd");
        await app.AskAsync(line);
        using (var target = await app.AttachAsync()) await target.Target.StatusAsync();
        var before = Idle.Resident(app);
        var ours = await CountsAsync(app);
        Race.Print("the first census adds to the target", $"{Idle.Resident(app) - before,9:0.0} MB");

        var theirs = Statistic().Matches(await Crowded.AnalyzeAsync(app, "dumpheap -stat")).ToDictionary(match => match.Groups[2].Value, match => long.Parse(match.Groups[1].Value, NumberStyles.AllowThousands, CultureInfo.InvariantCulture));
        Race.Require(ours.Count > 3 && ours.OrderBy(type => type.Key).SequenceEqual(theirs.OrderBy(type => type.Key)), $"{string.Join(' ', ours)} against {string.Join(' ', theirs)}");
        Race.Print("the app's types, all counted as dumpheap does", $"{ours.Count,9}");
    }

    // It stops reading at ten million objects, so its count is not checked past that.
    private static async Task ReportAsync(Child app, int people)
    {
        var report = await Crowded.RunAsync(await PeerTool.GcDump.PathAsync(), "report", "-p", $"{app.Pid}");
        Race.Require(report.Contains(people > 1_000_000 ? "Crowd.Person" : $"{people + 2:N0}  Crowd.Person"), report[..Math.Min(report.Length, 1000)]);
    }

    // The peer is given an address, which a user would first have to find with dumpheap.
    private static async Task RootAsync(Child app) => Race.Require((await Crowded.AnalyzeAsync(app, "gcroot " + await app.AskAsync("address"))).Contains("Crowd.Person[]"), "gcroot");

    [GeneratedRegex(@"^\w+ +([\d,]+) +[\d,]+ (Crowd\.[\w\[\]]+)\s*$", RegexOptions.Multiline)]
    private static partial Regex Statistic();
}
