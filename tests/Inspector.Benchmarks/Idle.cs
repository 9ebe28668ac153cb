using System.Globalization;

namespace Inspector.Benchmarks;

/// <summary>What an agent costs while a client is connected and asks nothing, beside the same app without one.</summary>
internal static class Idle
{
    // Tiered compilation and the agent's workers wind down by themselves within this time.
    private static readonly TimeSpan Settling = TimeSpan.FromSeconds(10), Watched = TimeSpan.FromSeconds(20);

    public static async Task RunAsync()
    {
        using var bare = await Apps.StartAsync("Crowd");
        using var app = await Apps.StartAsync("Crowd");
        using var target = await app.AttachAsync();
        await ValueReader.ReadAsync(target, "");
        await ValueReader.ReadAsync(target, "Crowd.State", new TreeOptions { Depth = 3 });
        await Task.Delay(Settling);

        var before = (Bare: WakeUps(bare), App: WakeUps(app));
        await Task.Delay(Watched);
        Race.Print("bare", $"{Resident(bare),6:0.0} MB resident, {WakeUps(bare) - before.Bare} wake-ups in {Watched.TotalSeconds} s");
        Race.Print("attached", $"{Resident(app),6:0.0} MB resident, {WakeUps(app) - before.App} wake-ups in {Watched.TotalSeconds} s");
    }

    public static double Resident(Child app) => Read($"/proc/{app.Pid}/status", "VmRSS:") / 1024.0;

    private static long WakeUps(Child app) => Directory.GetDirectories($"/proc/{app.Pid}/task").Sum(thread => Read(thread + "/status", "voluntary_ctxt_switches:"));

    private static long Read(string file, string key) =>
        long.Parse(File.ReadLines(file).First(line => line.StartsWith(key, StringComparison.Ordinal))[key.Length..].Replace("kB", ""), CultureInfo.InvariantCulture);
}
