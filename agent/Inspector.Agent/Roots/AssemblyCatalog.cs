using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using Inspector.Agent.Hosting;
using Inspector.Agent.Scripts;
using Inspector.Agent.Types;

namespace Inspector.Agent.Roots;

/// <summary>The app's loaded assemblies. Their indexes are kept per connection and weakly, so none outlives its client or its assembly.</summary>
internal sealed class AssemblyCatalog
{
    private static readonly AssemblyLoadContext? Ours = AssemblyLoadContext.GetLoadContext(typeof(AssemblyCatalog).Assembly);

    private readonly ConditionalWeakTable<Assembly, AssemblyIndex> _indexes = [];
    private readonly Dictionary<string, int> _copies = [];

    /// <summary>The agent's, or a console's.</summary>
    public static bool IsOurs(Assembly assembly) =>
        AssemblyLoadContext.GetLoadContext(assembly) is var context && (context is ScriptContext or BridgeContext or ExportContext || (context == Ours && Ours != AssemblyLoadContext.Default) || AssemblyRanks.NameOf(assembly) is "Inspector.Hook" or "Inspector.Copies");

    /// <summary>The app's own first, then by name.</summary>
    public List<AssemblyIndex> Loaded()
    {
        List<AssemblyIndex> loaded = [];
        foreach (var assembly in AppDomain.CurrentDomain.GetAssemblies())
        {
            if (IsOurs(assembly)) continue;
            lock (_copies)
            {
                loaded.Add(_indexes.GetValue(assembly, Index));
            }
        }

        loaded.Sort(static (a, b) => a.Rank != b.Rank ? a.Rank - b.Rank : string.Compare(a.Name, b.Name, StringComparison.OrdinalIgnoreCase));
        return loaded;
    }

    /// <summary>A type's full name, after its assembly where the name alone could mean another.</summary>
    public string PathOf(TypeEntry type) => PathOf(type, Loaded());

    public static string PathOf(TypeEntry type, List<AssemblyIndex> loaded) => PathOf(type, withAssembly:
        type.Assembly.Rank != AssemblyRank.Entry && loaded.Exists(other => other != type.Assembly && other.Rank <= type.Assembly.Rank && other.HasStaticsIn(type.FullName)));

    public static string PathOf(TypeEntry type, bool withAssembly) =>
        (withAssembly ? PathText.Assembly(type.Assembly.Name) + "." : "") + PathText.Type(type.FullName, type.Arity);

    // Load contexts can hold several assemblies of one name.
    private AssemblyIndex Index(Assembly assembly)
    {
        var name = AssemblyRanks.NameOf(assembly);
        var copy = _copies[name] = _copies.GetValueOrDefault(name) + 1;
        return new AssemblyIndex(assembly, copy == 1 ? name : $"{name} #{copy}");
    }
}
