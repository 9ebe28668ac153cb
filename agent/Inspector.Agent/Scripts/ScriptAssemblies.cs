using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.Loader;
using Inspector.Agent.Roots;
using Inspector.Agent.Types;

namespace Inspector.Agent.Scripts;

/// <summary>The assemblies that a console's code can name. A name keeps standing for the one that the compiler was told of.</summary>
internal sealed class ScriptAssemblies
{
    private readonly ConcurrentDictionary<string, WeakReference<Assembly>> _named = new(StringComparer.OrdinalIgnoreCase);

    public Assembly? Find(string name) => _named.TryGetValue(name, out var weak) && weak.TryGetTarget(out var assembly) ? assembly : null;

    public void Add(Assembly assembly) => _named[AssemblyRanks.NameOf(assembly)] = new(assembly);

    /// <summary>Where several contexts hold assemblies of one name, the default one's wins, and then the first that was loaded.</summary>
    public List<Assembly> Loaded()
    {
        List<Assembly> loaded = [];
        var all = Array.FindAll(AppDomain.CurrentDomain.GetAssemblies(), static assembly => !assembly.IsDynamic && !AssemblyCatalog.IsOurs(assembly));
        foreach (var assembly in all.OrderBy(static assembly => AssemblyLoadContext.GetLoadContext(assembly) == AssemblyLoadContext.Default ? "a" : "b"))
        {
            var name = AssemblyRanks.NameOf(assembly);
            if (Find(name) is null) _named[name] = new(assembly);
            if (Find(name) == assembly) loaded.Add(assembly);
        }

        return loaded;
    }

    public static List<ScriptAssembly> Describe(List<Assembly> loaded)
    {
        var described = loaded.ConvertAll(static assembly => new ScriptAssembly
        {
            Name = AssemblyRanks.NameOf(assembly),
            Path = assembly.Location is { Length: > 0 } path ? path : null,
            Mvid = assembly.ManifestModule.ModuleVersionId.ToString(),
            IsFramework = AssemblyRanks.Of(assembly) == AssemblyRank.Framework,
            IsOwn = AssemblyRanks.Of(assembly) <= AssemblyRank.Own,
        });

        var names = new HashSet<string>(described.ConvertAll(static assembly => assembly.Name), StringComparer.OrdinalIgnoreCase);
        foreach (var path in Files())
        {
            var name = Path.GetFileNameWithoutExtension(path);
            if (names.Add(name)) described.Add(new ScriptAssembly { Name = name, Path = path, IsFramework = name == ScriptHost.PromptName || AssemblyRanks.IsFramework(name) });
        }

        return described;
    }

    /// <summary>The file of one that could be loaded, or null.</summary>
    public static string? PathOf(string name) => Files().FirstOrDefault(path => Path.GetFileNameWithoutExtension(path.AsSpan()).Equals(name, StringComparison.OrdinalIgnoreCase));

    private static IEnumerable<string> Files() =>
        (AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES") as string ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries).Append(ScriptHost.PromptPath);
}
