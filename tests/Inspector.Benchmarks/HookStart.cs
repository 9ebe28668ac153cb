namespace Inspector.Benchmarks;

/// <summary>A program that prints a line and ends, from its start to its exit.</summary>
internal static class HookStart
{
    public static async Task RunAsync()
    {
        var theirs = await TheirsAsync();
        await Race.RunAsync(5, 101, ("bare", () => Hello("")), ("Inspector's hook", () => Hello(Ours.Value)), ("CSharpRepl's hook", () => Hello(theirs)));
    }

    public static async Task<string> TheirsAsync()
    {
        await PeerTool.Repl.PathAsync();
        return Directory.GetFiles(Path.Combine(Checkout.Root, "artifacts", "peers"), "CSharpRepl.InjectedHook.dll", SearchOption.AllDirectories).Single(file => file.Contains("/connector/"));
    }

    private static Lazy<string> Ours { get; } = new(AgentFiles.HookPath);

    private static Task<double> Hello(string hook) => Race.TimeAsync(async () =>
        (await Child.RunAsync(Child.Describe(Checkout.DotNet, [Apps.Dll("Tiny"), "0"], $"{Launcher.HooksVariable}={hook}"))).Succeeded());
}
