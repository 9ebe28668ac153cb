using System.Globalization;
using HarmonyLib;
using Probed;

namespace Inspector.Benchmarks;

/// <summary>One call of a small hot method with two arguments. Each contender has a process of its own; Harmony's is this one.</summary>
internal static class ProbeCost
{
    private const int Calls = 2_000_000, Few = 100;

    private static long _prefixed;

    public static async Task RunAsync()
    {
        using var bare = await WarmAsync();
        using var compiled = await WatchedAsync("order.Total > 100");
        using var counted = await WatchedAsync(null);
        using var recorded = await WatchedAsync(null);
        using var guarded = await WatchedAsync("order.WithTax > 100");
        using var removed = await WatchedAsync("order.Total > 100");
        await removed.Target.Watcher.UpdateSessionAsync([new SessionChange { Verb = SessionVerb.Clear, List = SessionList.Probes }]);
        new Harmony("benchmark").Patch(typeof(Heat).GetMethod(nameof(Heat.Price)), prefix: new HarmonyMethod(Prefix));

        // The long turns lie between them, so the short ones stay within the rate limit and the guard's share of time.
        await Race.RunAsync("ns", 3, 9,
            ("no probe", () => TimeAsync(bare, 10 * Calls)),
            ("after a probe was removed", () => TimeAsync(removed.App, 10 * Calls)),
            ("Harmony prefix with object[] __args", () => Task.FromResult(double.Parse(Heat.Time(Calls), CultureInfo.InvariantCulture))),
            ("a false condition on a stored value", () => TimeAsync(compiled.App, Calls)),
            ("a false condition on a computed getter", () => TimeAsync(guarded.App, 10 * Few)),
            ("a call past the rate limit, only counted", () => TimeAsync(counted.App, Calls / 4)),
            ("a recorded call", () => TimeAsync(recorded.App, Few)));

        Race.Require(_prefixed == 12 * 5 * Calls, "Harmony missed calls");
        Race.Require(await compiled.StatusAsync() is { Calls: 12 * 5 * Calls, Hits: 0, Undecided: 0 }, "the compiled condition");
        Race.Require(await guarded.StatusAsync() is { Calls: 12 * 50 * Few, Hits: 0, Undecided: 0 }, "the guarded condition");
        Race.Require(await recorded.StatusAsync() is { Hits: 12 * 5 * Few, Dropped: 0 }, "the recorded calls");
    }

#pragma warning disable IDE1006, CA1707 // Harmony goes by this name.
    private static void Prefix(object[] __args) => _prefixed += __args.Length / 2;
#pragma warning restore IDE1006, CA1707

    private static async Task<double> TimeAsync(Child app, int calls) => double.Parse(await app.AskAsync($"Time {calls}"), CultureInfo.InvariantCulture);

    private static async Task<Child> WarmAsync()
    {
        var app = await Apps.StartAsync("Probed");
        await TimeAsync(app, 50 * Calls);
        return app;
    }

    private static async Task<Watched> WatchedAsync(string? when)
    {
        var app = await WarmAsync();
        var target = await app.AttachAsync();
        var reader = new ResourceReader(target);
        _ = Task.Run(async () => await reader.ReadAsync().CountAsync());
        var probe = new SessionItem { Key = "price", Probe = new Probe { Kind = ProbeKind.Watch, Method = "Heat.Price", When = when } };
        await target.Watcher.UpdateSessionAsync([SessionData.Watching(ResourceKind.Hit), SessionData.Adding(SessionList.Probes, [probe])]);
        return new Watched(app, target);
    }

    private sealed record Watched(Child App, AttachedTarget Target) : IDisposable
    {
        public async Task<ProbeStatus> StatusAsync() => (await new ProbesFront(Target.Connection, await Target.Target.GetProbesAsync()).ReportAsync()).Probes[0];

        public void Dispose()
        {
            Target.Dispose();
            App.Dispose();
        }
    }
}
