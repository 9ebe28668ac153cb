using System.Collections.Concurrent;
using System.Diagnostics;
using Inspector.Protocol;

namespace Inspector.Testing;

/// <summary>The programs in tests/targets. Each prints "ready" and its pid, then answers each line of its input.</summary>
public static class Apps
{
    public const int DefaultRuntime = 10;

    private static readonly ConcurrentDictionary<string, Lazy<Task<string>>> Published = new();

    // These keep the late tiering of scripts/test. Apps for probes, stacks, the heap and the soak must not: optimised code is part of what they test.
    private static readonly string[] TieredLate = Environment.GetEnvironmentVariable(Sdk.LateTiering.Split('=')[0]) is null ? []
        : ["Dormant", "Getters", "GettersDebug", "Paneled", "Spanner", "SpannerOtel", "Sweep", "Talker", "Tiny", "Zoo"];

    public static string Dll(string name) => Path.Combine(Checkout.Output(name), name + ".dll");

    public static ProcessStartInfo Describe(string name, int runtime = DefaultRuntime, params string[] variables) =>
        Child.Describe(Runtimes.Host(runtime), [Dll(name)], TieredLate.Contains(name) ? [Sdk.LateTiering, .. variables] : variables);

    public static Task<Child> StartAsync(string name, int runtime = DefaultRuntime, params string[] variables) => StartAsync(Describe(name, runtime, variables));

    public static async Task<Child> StartAsync(ProcessStartInfo start)
    {
        var child = new Child(start);
        try
        {
            var line = await child.ReadLineAsync();
            return line.StartsWith("ready", StringComparison.Ordinal) ? child : throw new InvalidOperationException("The app said: " + line);
        }
        catch
        {
            child.Dispose();
            throw;
        }
    }

    /// <summary>With an agent that has no profiler library beside it.</summary>
    public static async Task<Child> StartWithoutLibraryAsync(string name, int runtime = DefaultRuntime)
    {
        var folder = Scratch.NewFolder();
        foreach (var file in Directory.GetFiles(Path.GetDirectoryName(AgentFiles.HookPath())!)) File.Copy(file, Path.Combine(folder, Path.GetFileName(file)));
        var app = await StartAsync(name, runtime, "DOTNET_STARTUP_HOOKS=" + Path.Combine(folder, AgentContract.HookFile));
        await Wait.Until(() => app.Endpoint() is not null);
        return app;
    }

    /// <summary>The executable of Tiny, published for this machine with these MSBuild properties.</summary>
    public static Task<string> PublishTinyAsync(params string[] properties) => Published.GetOrAdd(string.Join('_', properties).Replace("=", ""), name => new(async () =>
    {
        var folder = Path.Combine(Checkout.Root, "artifacts", "published", name);
        await Sdk.RunAsync(Checkout.Root, ["publish", "tests/targets/Tiny", "-r", Checkout.Rid, "-o", Path.Combine(folder, "app"), "--artifacts-path", folder, .. properties.Select(property => "-p:" + property)]);
        return Path.Combine(folder, "app", "Tiny");
    })).Value;
}
