using System.Reflection;
using Inspector.Agent.Roots;
using Inspector.Agent.Types;

namespace Inspector.Agent.Heap;

/// <summary>Names the types of one request's walk, and says whose they are. Null stands for a frame of runtime async.</summary>
internal sealed class HeapTypes
{
    private readonly Dictionary<Assembly, (string Name, CodeOwner Owner, bool IsOwn)> _assemblies = [];
    private readonly Dictionary<Type, (CodeOwner Owner, bool IsOwn)> _owners = [];
    private readonly Dictionary<Type, string> _names = [];

    public string NameOf(Type? type) => type is null ? "frame of runtime async" : _names.TryGetValue(type, out var name) ? name : _names[type] = TypeNames.Qualified(type);

    public string AssemblyOf(Type? type) => Of((type ?? typeof(object)).Assembly).Name;

    /// <summary>A list of the app's objects is the app's, and one of Inspector's is Inspector's own.</summary>
    public (CodeOwner Owner, bool IsOwn) OwnerOf(Type? type)
    {
        if (type is null) return (CodeOwner.Framework, false);
        if (_owners.TryGetValue(type, out var known)) return known;

        var (_, owner, isOwn) = Of(type.Assembly);
        foreach (var part in type.HasElementType ? [type.GetElementType()!] : type.GenericTypeArguments)
        {
            var inner = OwnerOf(part);
            (owner, isOwn) = (inner.Owner < owner ? inner.Owner : owner, isOwn || inner.IsOwn);
        }

        return _owners[type] = (owner, isOwn);
    }

    /// <summary>The indexes of the types that the query fits, by their own names or those of what they derive from or implement. Inspector's own fit nothing.</summary>
    public Outcome<List<int>> Choose(TypeQuery query, IReadOnlyList<Type?> types)
    {
        var visible = types.Select(type => OwnerOf(type).IsOwn ? null : type).ToList();
        var chosen = query.Choose(visible.ConvertAll(Lineage));
        return chosen.Count > 0 ? chosen : query.Missing(visible.OfType<Type>().OrderBy(type => OwnerOf(type).Owner).Select(NameOf));
    }

    private IEnumerable<string> Lineage(Type? type) => type is null ? [] : TypeShape.Levels(type).Concat(type.GetInterfaces()).Select(NameOf);

    private (string Name, CodeOwner Owner, bool IsOwn) Of(Assembly assembly) => _assemblies.TryGetValue(assembly, out var known)
        ? known
        : _assemblies[assembly] = (AssemblyRanks.NameOf(assembly), AssemblyRanks.OwnerOf(assembly), AssemblyCatalog.IsOurs(assembly));
}
