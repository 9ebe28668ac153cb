namespace Inspector.Benchmarks;

/// <summary>How long the command takes to say why it cannot attach. Each target has only just started, which is the slow case.</summary>
internal static class Refusals
{
    public static async Task RunAsync()
    {
        var trimmed = await Apps.PublishTinyAsync("For=net10.0", "PublishTrimmed=true");
        await Time("not .NET", () => Task.FromResult(new Child(Child.Describe("cat", []))));
        await Time("too old", () => Apps.StartAsync("Tiny", 6));
        await Time("diagnostics turned off", () => Apps.StartAsync("Tiny", Apps.DefaultRuntime, "DOTNET_EnableDiagnostics=0"));
        await Time("trimmed", () => Apps.StartAsync(Child.Describe(trimmed, [])));
        await Time("stopped", async () =>
        {
            var app = await Apps.StartAsync("Tiny");
            await app.SignalAsync("STOP");
            return app;
        });
        await Time("hung", async () =>
        {
            var zoo = await Apps.StartAsync("Zoo");
            await zoo.AskAsync("hang");
            return zoo;
        });
    }

    private static async Task Time(string cause, Func<Task<Child>> start)
    {
        using var app = await start();
        Race.Print(cause, $"{await Race.TimeAsync(async () => Race.Require((await Tool.RunAsync("show", app)).ExitCode == 3, cause)),9:0} ms");
    }
}
