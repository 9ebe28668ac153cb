using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;

namespace Inspector.Agent.Hosting;

/// <summary>
/// Holds a bridge: a small assembly of ours that implements or calls the app's own copy of a library. A bridge is loaded
/// only into an app that has its library, so code that scans every assembly's types meets none that cannot load.
/// </summary>
internal sealed class BridgeContext : AssemblyLoadContext
{
    private static readonly Assembly Agent = typeof(BridgeContext).Assembly;
    private static readonly ConditionalWeakTable<AssemblyLoadContext, BridgeContext> Contexts = [];

    private readonly AssemblyLoadContext _app;
    private readonly Dictionary<string, object> _bridges = [];

    private BridgeContext(AssemblyLoadContext app) : base("Inspector bridges", app.IsCollectible) => _app = app;

    /// <summary>The class Bridge of the assembly Inspector.Bridges.name, bound to the libraries that this assembly of the app's sees.</summary>
    public static T Get<T>(string name, Assembly anchor)
    {
        var context = Contexts.GetValue(GetLoadContext(anchor) ?? Default, static app => new BridgeContext(app));
        lock (context._bridges)
        {
            if (context._bridges.TryGetValue(name, out var known)) return (T)known;
            var assembly = context.LoadFromAssemblyPath(Path.Combine(Path.GetDirectoryName(Agent.Location)!, $"Inspector.Bridges.{name}.dll"));
            return (T)(context._bridges[name] = Activator.CreateInstance(assembly.GetType($"Inspector.Bridges.{name}.Bridge", throwOnError: true)!)!);
        }
    }

    // Without the version, since the app's may be older than the one that the bridge was built against.
    protected override Assembly? Load(AssemblyName assemblyName) => assemblyName.Name switch
    {
        { } name when name.StartsWith("Inspector.", StringComparison.Ordinal) => GetLoadContext(Agent)?.LoadFromAssemblyName(assemblyName),
        { } name when name.StartsWith("Microsoft.", StringComparison.Ordinal) => _app.LoadFromAssemblyName(new AssemblyName(name)),
        _ => null,
    };
}
