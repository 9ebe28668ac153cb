using System.Globalization;

namespace Inspector.Benchmarks;

/// <summary>Races on a Crowd, where each turn gets a new process that has no agent. The app itself measures its longest pause.</summary>
internal static class Crowded
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    /// <summary>The lines fill the app.</summary>
    public static async Task RaceAsync(int rounds, params (string Name, string[] Lines, Func<Child, Task> Look)[] contenders)
    {
        var pauses = contenders.ToDictionary(contender => contender.Name, _ => new List<double>());
        await Race.RunAsync(1, rounds, [.. contenders.Select(contender => (contender.Name, (Func<Task<double>>)(() => TurnAsync(contender.Lines, contender.Look, pauses[contender.Name]))))]);
        Console.WriteLine("  the app's longest pause");
        foreach (var (name, all) in pauses) Race.Print(name, $"{all.Skip(1).Order().ElementAt(rounds / 2),9:0.0} ms  (median; at most {all.Skip(1).Max():0.0})");
    }

    public static async Task<string> RunAsync(string tool, params string[] arguments) => (await Child.RunAsync(Child.Describe(tool, arguments), Patience)).Succeeded().Output;

    /// <summary>What dotnet-dump prints for a command on a dump that it has just collected.</summary>
    public static async Task<string> AnalyzeAsync(Child app, string command)
    {
        var tool = await PeerTool.Dump.PathAsync();
        await RunAsync(tool, "collect", "-p", $"{app.Pid}", "-o", DumpFile);
        return await RunAsync(tool, "analyze", DumpFile, "-c", "setsymbolserver -disable", "-c", command, "-c", "exit");
    }

    private static string DumpFile => Path.Combine(Scratch.Root, "core");

    private static async Task<double> TurnAsync(string[] lines, Func<Child, Task> look, List<double> pauses)
    {
        using var app = await Apps.StartAsync("Crowd");
        foreach (var line in lines) await app.AskAsync(line);
        await app.AskAsync("pause");
        var time = await Race.TimeAsync(() => look(app));

        // Writing a dump prints on the app's console.
        var answer = await app.AskAsync("pause");
        while (answer.StartsWith("[createdump]", StringComparison.Ordinal)) answer = await app.ReadLineAsync();
        pauses.Add(double.Parse(answer, CultureInfo.InvariantCulture));
        File.Delete(DumpFile);
        return time;
    }
}
