namespace Inspector.Testing;

public static class Sdk
{
    /// <summary>Has the JIT optimise a method after 1,000 calls instead of 30. The runtime reads the number as hexadecimal.</summary>
    internal const string LateTiering = "DOTNET_TC_CallCountThreshold=3e8";

    /// <summary>Variables that keep a build from leaving servers behind, which would hold its output open.</summary>
    public static string[] NoServers { get; } = ["MSBUILDDISABLENODEREUSE=1", "UseSharedCompilation=false", "DOTNET_CLI_USE_MSBUILD_SERVER=0", "DOTNET_NOLOGO=1", .. Shortcuts];

    /// <summary>Settings that spare a short-lived process work which would not pay. scripts/test sets the same.</summary>
    internal static string[] Shortcuts => ["DOTNET_TieredPGO=0", "DOTNET_EnableWriteXorExecute=0", LateTiering];

    /// <summary>Runs a dotnet command that must succeed.</summary>
    public static async Task<Ended> RunAsync(string folder, params string[] arguments)
    {
        var start = Child.Describe(Checkout.DotNet, arguments, NoServers);
        start.WorkingDirectory = folder;

        // The solution's own build has run the analyzers.
        start.Environment["RunAnalyzers"] = "false";

        // NuGet keeps its locks there, and they must be the ones that other builds see.
        start.Environment["TMPDIR"] = Path.GetTempPath();
        return (await Child.RunAsync(start, 5 * Wait.Patience)).Succeeded();
    }
}
