using System.Reflection;
using System.Runtime.InteropServices;

namespace Inspector.Testing;

/// <summary>Where the build has put things.</summary>
public static class Checkout
{
    public static string Root => Setting("Repository");

    public static string Configuration => Setting("Configuration");

    /// <summary>This machine's runtime identifier, such as linux-x64.</summary>
    public static string Rid => Setting("Rid");

    /// <summary>NuGet's folder of restored packages.</summary>
    public static string Packages => Setting("Packages");

    public static string DotNet { get; } = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..", "dotnet"));

    public static string Output(string project) => Path.Combine(Root, "artifacts", "bin", project, Configuration.ToLowerInvariant());

    internal static string Setting(string name) =>
        typeof(Checkout).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(setting => setting.Key == name).Value ?? "";
}
