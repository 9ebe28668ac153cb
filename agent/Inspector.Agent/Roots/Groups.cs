using System.Globalization;
using Inspector.Agent.Types;
using Inspector.Agent.Values;

namespace Inspector.Agent.Roots;

/// <summary>A heading whose entries are worked out anew each time it is looked at.</summary>
internal abstract record Group : Node
{
    protected static string Counted(int count, string one, string many) => $"{count.ToString("N0", CultureInfo.InvariantCulture)} {(count == 1 ? one : many)}";

    protected static View Listing(string summary, int count, Func<int, Row> row) => new(ValueKind.Group)
    {
        Text = summary,
        Entries = new IndexedEntries(count, index => Named(row((int)index))),
    };

    protected static View Listing(string one, string many, List<Row> rows) => Listing(Counted(rows.Count, one, many), rows.Count, index => rows[index]);

    private static Entry Named(Row row) => new(row.Value, Row: row);
}

internal sealed record RootsGroup(AssemblyCatalog Catalog) : Group
{
    // More than this, open at once, would push the other roots out of sight.
    private const int OpenTypes = 40;

    public override View View()
    {
        List<Row> rows = [];
        if (ExposedRoots.Rows().Count > 0) rows.Add(ExposedRoots.GroupRow with { Open = true });
        if (ServiceRoots.Exist()) rows.Add(ServiceRoots.GroupRow with { Open = true });

        var room = OpenTypes;
        foreach (var assembly in Catalog.Loaded())
        {
            if (assembly.Rank == AssemblyRank.Framework || assembly.WithStatics.Count == 0) continue;
            var open = assembly.Rank <= AssemblyRank.Own && assembly.WithStatics.Count <= room;
            if (open) room -= assembly.WithStatics.Count;
            rows.Add(AssemblyGroup.RowOf(Catalog, assembly, open) with { Open = open || assembly.Rank == AssemblyRank.Entry });
        }

        rows.Add(FrameworkGroup.RowOf(Catalog));
        return Listing("group", "groups", rows);
    }
}

internal sealed record FrameworkGroup(AssemblyCatalog Catalog) : Group
{
    public const string GroupName = "Framework";

    public static Row RowOf(AssemblyCatalog catalog) => Row.Root(GroupName, GroupName, new FrameworkGroup(catalog));

    public override View View()
    {
        var assemblies = Catalog.Loaded().FindAll(assembly => assembly.Rank == AssemblyRank.Framework && assembly.HasAnyStatics);
        return Listing(Counted(assemblies.Count, "assembly", "assemblies"), assemblies.Count, index => AssemblyGroup.RowOf(Catalog, assemblies[index], open: false));
    }
}

internal sealed record AssemblyGroup(AssemblyCatalog Catalog, AssemblyIndex Assembly, bool OpenNamespaces = false) : Group
{
    public static Row RowOf(AssemblyCatalog catalog, AssemblyIndex assembly, bool open) =>
        Row.Root(assembly.Name, PathText.Assembly(assembly.Name), new AssemblyGroup(catalog, assembly, open));

    public override View View()
    {
        var types = Assembly.WithStatics;
        List<string> spaces = [.. types.Select(type => type.Namespace).Where(space => space.Length > 0).Distinct()];
        List<TypeEntry> global = [.. types.Where(type => type.Namespace.Length == 0)];
        spaces.Sort(StringComparer.OrdinalIgnoreCase);
        return Listing(Counted(types.Count, "type with statics", "types with statics"), spaces.Count + global.Count, index => index < spaces.Count
            ? NamespaceGroup.RowOf(Catalog, Assembly, spaces[index], withInner: false) with { Open = OpenNamespaces }
            : StaticsNode.RowOf(global[index - spaces.Count], Catalog.Loaded()));
    }
}

/// <summary>The types of a namespace, in one assembly or in all; where a path names it, its inner namespaces too.</summary>
internal sealed record NamespaceGroup(AssemblyCatalog Catalog, AssemblyIndex? Assembly, string Name, bool WithInner) : Group
{
    public static Row RowOf(AssemblyCatalog catalog, AssemblyIndex? assembly, string name, bool withInner) => Row.Root(
        name, (assembly is null ? "" : PathText.Assembly(assembly.Name) + ".") + PathText.Dotted(name), new NamespaceGroup(catalog, assembly, name, withInner));

    public override View View()
    {
        List<AssemblyIndex>? loaded = null;
        var within = (Assembly is null ? Catalog.Loaded() : [Assembly]).SelectMany(assembly => assembly.WithStatics)
            .Where(type => AssemblyIndex.IsWithin(type.Namespace, Name)).ToList();
        var types = within.FindAll(type => type.Namespace == Name);
        List<string> inner = WithInner ? [.. within.Select(type => type.Namespace).Where(space => space != Name).Distinct().Order(StringComparer.OrdinalIgnoreCase)] : [];
        return Listing(Counted(types.Count, "type", "types"), inner.Count + types.Count, index => index < inner.Count
            ? RowOf(Catalog, Assembly, inner[index], withInner: false)
            : StaticsNode.RowOf(types[index - inner.Count], loaded ??= Catalog.Loaded()));
    }
}
