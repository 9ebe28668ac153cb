using System.Reflection;
using System.Runtime.Loader;

namespace Inspector.Cli;

/// <summary>
/// Runs the tool from the copies of its assemblies that were compiled ahead of time, where they fit this machine. The default
/// context already has this assembly as IL, so the copies get a context of their own.
/// </summary>
internal sealed class PrecompiledStart() : AssemblyLoadContext("Precompiled")
{
    private static int Main(string[] arguments)
    {
        if (Find("inspector") is not { } copy) return Program.Run(arguments);

        // By name, because naming the type would load the IL copies of what it uses.
        var run = new PrecompiledStart().LoadFromAssemblyPath(copy).GetType("Inspector.Cli.Program", throwOnError: true)!.GetMethod(nameof(Program.Run))!;
        return run.CreateDelegate<Func<string[], int>>()(arguments);
    }

    protected override Assembly? Load(AssemblyName assemblyName) => Find(assemblyName.Name) is { } copy ? LoadFromAssemblyPath(copy) : null;

    private static string? Find(string? assembly) =>
        Path.Combine(AppContext.BaseDirectory, "precompiled", $"{assembly}.{AppContext.GetData("RUNTIME_IDENTIFIER")}.{Environment.Version.Major}.dll") is var path && File.Exists(path) ? path : null;
}
