namespace Inspector.Benchmarks;

/// <summary>What a loaded minimal API pays for exporting a span for each request: through the hook, and through an OpenTelemetry SDK of its own.</summary>
internal static class SpanExport
{
    private const int WarmUps = 8, Rounds = 15;

    public static async Task RunAsync()
    {
        using var ours = await Apps.StartAsync("Served");
        using var theirs = await Apps.StartAsync("Served");
        using var bare = await Apps.StartAsync("Served");
        using var hooked = await Apps.StartAsync("Served", Apps.DefaultRuntime, $"{Launcher.HooksVariable}={Launcher.Hooks(null)}", $"INSPECTOR_OTLP={(await UnderLoad.AskAsync(ours))[0]}", "no_proxy=127.0.0.1");
        using var exporting = await Apps.StartAsync(Child.Describe(Checkout.DotNet, [Apps.Dll("Served"), (await UnderLoad.AskAsync(theirs))[0], "spans"], "no_proxy=127.0.0.1"));

        (string Name, Child App, Child[] Collectors)[] contenders = [("bare", bare, []), ("INSPECTOR_OTLP", hooked, [ours]), ("OpenTelemetry SDK", exporting, [theirs])];
        var cpu = contenders.Select(_ => new List<double>()).ToArray();
        Console.WriteLine($"  {UnderLoad.Requests} requests; the load and the collector share the app's cores");
        await Race.RunAsync(WarmUps, Rounds, [.. contenders.Select((contender, index) => (contender.Name, (Func<Task<double>>)(() => UnderLoad.TurnAsync(contender.App, contender.Collectors, cpu[index]))))]);

        Console.WriteLine("  the app's own CPU time for a request");
        foreach (var (index, contender) in contenders.Index()) Race.Print(contender.Name, $"{1000 * cpu[index].Skip(WarmUps).Average() / UnderLoad.Requests,9:0.0} µs");
        foreach (var (name, app, collectors) in contenders[1..])
        {
            await app.EndAsync();
            Race.Print(name + " delivered", $"{UnderLoad.Number((await UnderLoad.AskAsync(collectors[0]))[1]) / ((double)UnderLoad.Requests * (WarmUps + Rounds)):P1}");
        }
    }
}
