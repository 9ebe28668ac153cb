using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace Inspector.Client;

/// <summary>The tool has Roslyn twice: compiled ahead for the system that packed it, and as plain IL for any other. A program that references the package has it the usual way, and never comes here.</summary>
internal static class RoslynFiles
{
    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "No method here can be compiled before this has run.")]
    public static void Provide() => AssemblyLoadContext.Default.Resolving += static (context, name) =>
    {
        var system = OperatingSystem.IsWindows() ? "win" : OperatingSystem.IsMacOS() ? "osx" : RuntimeInformation.RuntimeIdentifier.Contains("musl", StringComparison.Ordinal) ? "linux-musl" : "linux";
        string[] folders = [$"{system}-{RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant()}", "any"];
        return folders.Select(folder => Path.Combine(AppContext.BaseDirectory, "roslyn", folder, name.Name + ".dll")).FirstOrDefault(File.Exists) is { } path ? context.LoadFromAssemblyPath(path) : null;
    };
}
