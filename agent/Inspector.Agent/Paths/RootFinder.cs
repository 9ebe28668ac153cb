using Inspector.Agent.Roots;
using Inspector.Agent.Types;
using Inspector.Agent.Values;

namespace Inspector.Agent.Paths;

/// <summary>A root, and how many of the path's steps name it.</summary>
internal sealed record PathStart(Row Row, int Steps);

/// <summary>Works out what the start of a path can mean.</summary>
internal sealed class RootFinder(AssemblyCatalog catalog, IReadOnlyDictionary<string, object?> variables)
{
    /// <summary>Likeliest first, and each only when asked for. At least one is given, if only a failure.</summary>
    public IEnumerable<Outcome<PathStart>> Candidates(List<PathStep> steps)
    {
        if (steps.Count == 0) return [new PathStart(Row.Root("Roots", "", new RootsGroup(catalog)), 0)];

        var names = steps.TakeWhile(step => step is NameStep).Cast<NameStep>().ToList();
        return names[0] switch
        {
            { Name: "Service" or "Services", TypeArguments: [var type] } first => [Start(ServiceRoots.Find(type.ToString(), all: first.Name == "Services"), 1)],
            { Name: "Assembly", Argument: { } assembly } => InAssembly(assembly, names[1..]),
            _ => ByName(names),
        };
    }

    private static Outcome<PathStart> Start(Outcome<Row> row, int steps) => row.Failed ? row.Failure : new PathStart(row.Value, steps);

    private IEnumerable<Outcome<PathStart>> InAssembly(string name, List<NameStep> names)
    {
        var all = catalog.Loaded();
        if (all.Find(assembly => assembly.Name == name) is not { } found)
        {
            var nearest = Suggestions.Nearest(name, all.Select(assembly => assembly.Name));
            return [new Failure(ErrorCode.NotFound, $"No assembly '{name}' is loaded.{(nearest is null ? "" : $" Did you mean '{nearest}'?")}")];
        }

        return names.Count == 0
            ? [new PathStart(AssemblyGroup.RowOf(catalog, found, open: false), 1)]
            : TypesAndNamespaces(found, names).Select(start => start.Failed ? start : start.Value with { Steps = start.Value.Steps + 1 });
    }

    private IEnumerable<Outcome<PathStart>> ByName(List<NameStep> names)
    {
        var first = names[0].Name;
        if (variables.TryGetValue(first, out var bound)) yield return new PathStart(Row.Root(first, PathText.Name(first), Value.Of(bound)), 1);
        if (first == ExposedRoots.GroupName) yield return new PathStart(ExposedRoots.GroupRow, 1);
        if (first == ServiceRoots.GroupName) yield return new PathStart(ServiceRoots.GroupRow, 1);
        if (names is [{ Name: FrameworkGroup.GroupName }]) yield return new PathStart(FrameworkGroup.RowOf(catalog), 1);
        if (ExposedRoots.Rows().Find(row => row.Name == first) is { } exposed) yield return new PathStart(exposed, 1);
        foreach (var start in TypesAndNamespaces(null, names)) yield return start;
    }

    private IEnumerable<Outcome<PathStart>> TypesAndNamespaces(AssemblyIndex? only, List<NameStep> names)
    {
        var finder = new TypeFinder(catalog);
        var type = finder.FindLongest(names, only);
        var space = string.Join('.', names);
        var isWhole = type is { Failed: false, Value: { IsFullName: true } };
        if (!isWhole && (only is null ? catalog.Loaded() : [only]).Any(assembly => assembly.HasNamespace(space)))
        {
            yield return new PathStart(NamespaceGroup.RowOf(catalog, only, space, withInner: true), names.Count);
        }
        else if (type.Failed)
        {
            yield return type.Failure;
        }
        else
        {
            // People name a service's class to see the service, so where the class has no statics, that comes first.
            var match = type.Value;
            var statics = new PathStart(match.ToRow(catalog), match.Names);
            if (match.Entry.HasStatics) yield return statics;
            if (ServiceRoots.Find(TypeNames.Qualified(match.Type), all: false) is { Failed: false } service) yield return new PathStart(service.Value, match.Names);
            if (!match.Entry.HasStatics) yield return statics;
        }
    }
}
