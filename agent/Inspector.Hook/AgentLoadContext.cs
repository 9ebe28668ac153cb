using System.Reflection;
using System.Runtime.Loader;

namespace Inspector.Hook;

/// <summary>Keeps the agent's libraries apart from the app's, which may be other versions of the same.</summary>
internal sealed class AgentLoadContext(string folder) : AssemblyLoadContext("Inspector")
{
    private const string Agent = "Inspector.Agent";

    private static readonly object Gate = new();
    private static Type? _entry;

    /// <summary>Loads the agent the first time. Later calls have the same agent listen again, if it has been detached.</summary>
    public static void StartAgent(bool attaching, bool holdMain, string? export)
    {
        lock (Gate)
        {
            _entry ??= new AgentLoadContext(FindFolder())
                .LoadFromAssemblyName(new AssemblyName(Agent))
                .GetType(Agent + ".Hosting.AgentEntry", throwOnError: true);
        }

        var isMainHeld = holdMain || export is not null;
        if (export is not null) Call("Export", export);
        if (isMainHeld) Call("KeepBacklog");
        Call("Start", holdMain);
        if (!attaching && !isMainHeld) Call("KeepBacklog");

        static void Call(string method, params object[] arguments) => _entry?.GetMethod(method)?.Invoke(null, arguments);
    }

    protected override Assembly? Load(AssemblyName assemblyName)
    {
        // A copy that was compiled ahead of time has its system and its runtime in its name.
        var path = Path.Combine(folder, $"{assemblyName.Name}.{AppContext.GetData("RUNTIME_IDENTIFIER")}.{Environment.Version.Major}.dll");
        if (!File.Exists(path)) path = Path.Combine(folder, assemblyName.Name + ".dll");
        return File.Exists(path) ? LoadFromAssemblyPath(path) : null;
    }

    // The tool keeps the hook beside the agent. The package puts the hook among the app's assemblies, and the agent in a folder.
    private static string FindFolder() =>
        Path.GetDirectoryName(typeof(AgentLoadContext).Assembly.Location) is { Length: > 0 } beside && File.Exists(Path.Combine(beside, Agent + ".dll"))
            ? beside
            : Path.Combine(AppContext.BaseDirectory, "inspector-agent");
}
