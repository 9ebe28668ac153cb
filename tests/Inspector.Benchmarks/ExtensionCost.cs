using System.Globalization;

namespace Inspector.Benchmarks;

/// <summary>What an extension's channel costs the app, with no agent and with a client, beside a DiagnosticListener.</summary>
internal static class ExtensionCost
{
    // So that the milliseconds of a turn are the nanoseconds of one.
    private const int Million = 1_000_000;

    public static async Task RunAsync()
    {
        using var bare = await Apps.StartAsync("Paneled");
        Console.WriteLine($"  {Million} times asking first, with no agent");
        await Race.RunAsync(100, 41, ("DiagnosticListener.IsEnabled", () => TimeAsync(bare, "PeerAsks")), ("IsListening", () => TimeAsync(bare, "Asks")));

        using var heard = await Apps.StartAsync("Paneled");
        await heard.AskAsync("Asks 1");
        using var target = await heard.AttachAsync();
        await new ExtensionsFront(target.Connection, await target.Target.GetExtensionsAsync()).OpenChannelAsync("Costs");
        Console.WriteLine($"  {Million} times without asking");
        await Race.RunAsync(20, 21, ("DiagnosticListener.Write, which keeps nothing", () => TimeAsync(bare, "PeerWrites")), ("Send into the backlog", () => TimeAsync(bare, "Sends")), ("Send to a client", () => TimeAsync(heard, "Sends")));
        Race.Print("allocated by as many, with no agent", await bare.AskAsync($"Allocated {Million}") + " bytes");
    }

    private static async Task<double> TimeAsync(Child app, string loop) => double.Parse(await app.AskAsync($"{loop} {Million}"), CultureInfo.InvariantCulture);
}
