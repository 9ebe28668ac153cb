namespace Inspector.Analysis.Heap;

/// <summary>Words a path as its author thinks of it: an event for its delegates, an element for a collection's insides, a singleton for a container's.</summary>
internal sealed class PathWords(HeapObjects objects, GraphLegend legend, RootPaths paths, DominatorTree tree, PlaceNames names)
{
    /// <summary>How much of a path's end <see cref="HeldBy"/> reads.</summary>
    public const int HolderHops = 12;

    private const string AnyIndex = "[…]", Singleton = "singleton", Injection = "Microsoft.Extensions.DependencyInjection.";

    public string Root(int node) => RootWords.Of(paths.RootOf(node).Kind, names.Of(node), legend.GuessedStacks);

    /// <param name="hops">An outline.</param>
    /// <param name="exact">Whether it stands for one path, whose indexes are then given.</param>
    public List<RetainStep> Steps(List<Hop> hops, bool exact)
    {
        List<RetainStep> steps = [];
        List<int> lastHops = [];
        for (var first = 0; first < hops.Count; first = lastHops[^1] + 1)
        {
            var (last, link, isEvent) = Read(hops, first, exact);
            var (hop, type) = (hops[last], TypeOf(hops[last].Node));

            // A round may end inside what has become one step, and one that lies wholly inside is not shown.
            var end = hops.FindLastIndex(last, last - first + 1, inner => inner.Repeats > 1);
            var isShown = end >= 0 && (first == last || hops[end].Round > end - first);
            var round = isShown ? lastHops.Count(index => index > end - hops[end].Round) + (end == last ? 1 : 0) : 0;
            steps.Add(new RetainStep
            {
                Link = link,
                IsEvent = isEvent,
                Type = type.Short,
                Owner = type.Owner,
                Repeats = isShown ? hops[end].Repeats : null,
                Round = round > 1 ? round : null,
                Skipped = hops[first].Skipped,
                Node = hop.Node,
                Retained = tree.BytesOf(hop.Node),
            });
            lastHops.Add(last);
        }

        return steps;
    }

    /// <summary>The last link of a node's path, with what it starts from.</summary>
    public string HeldBy(int node)
    {
        var hops = paths.PathTo(node, HolderHops).ConvertAll(next => new Hop(paths.HolderOf(next), next));
        var text = "";
        for (var first = 0; first < hops.Count;)
        {
            var (last, link, isEvent) = Read(hops, first, exact: true);
            var (holder, next) = hops[first];
            text = holder < 0 ? Root(next)
                : link is ['[', ..] ? (text.Length > 0 ? text : TypeOf(holder).Short) + link
                : isEvent ? $"event {TypeOf(holder).Short}.{names.Of(next).Field}"
                : paths.OffsetOf(next) == ObjectGraph.Dependent || (last > first && link == Singleton) ? $"{link} of {TypeOf(holder).Short}"
                : $"{TypeOf(holder).Short}.{link}";
            first = last + 1;
        }

        return text;
    }

    // The step that starts with a hop, and the last hop that it takes in.
    private (int Last, string? Link, bool IsEvent) Read(List<Hop> hops, int first, bool exact)
    {
        var (holder, node) = hops[first];
        if (TypeOf(node).IsDelegate)
        {
            var last = first;
            while (Follows(hops, last + 1) && Follows(hops, last + 2) && CollectionTypes.IsArray(TypeOf(hops[last + 1].Node)) && TypeOf(hops[last + 2].Node).IsDelegate) last += 2;
            if (names.Of(node) is { IsEvent: true, Field: { } field }) return (Follows(hops, last + 1) && IsTarget(hops[last + 1].Node) ? last + 1 : last, "event " + field[(field.LastIndexOf('.') + 1)..], true);
            if (last > first) return (last, Link(hops[first], exact), false);
        }

        if (holder >= 0 && TypeOf(holder).Name == Injection + "ServiceProvider" && Service(hops, first) is { } service) return (service, Singleton, false);
        return holder >= 0 && CollectionTypes.IsCollection(TypeOf(holder)) && Element(hops, first, exact) is var (end, link) ? (end, link, false) : (first, Link(hops[first], exact), false);
    }

    // From a collection through its arrays and nodes to what it contains. Null where the path leads elsewhere, such as to its comparer.
    private (int Last, string Link)? Element(List<Hop> hops, int first, bool exact)
    {
        var collection = TypeOf(hops[first].Holder);
        for (var last = first; last == first || Follows(hops, last); last++)
        {
            var (holder, type) = (TypeOf(hops[last].Holder), TypeOf(hops[last].Node));
            var fields = names.Of(hops[last].Node).Field?.Split('.') ?? [];
            var roles = CollectionTypes.IsOfNamespace(holder) ? fields.Select(RoleOf).TakeWhile(role => role is not null).ToList() : [];
            var isContent = last > first && (roles.Count > 0 || CollectionTypes.IsArray(holder)) && !(CollectionTypes.IsPart(type) && roles.Count == 0);
            if (isContent)
            {
                var role = roles.Count > 0 && (CollectionTypes.IsMap(collection) || holder.Name.Contains("KeyValuePair<", StringComparison.Ordinal)) ? roles[^1] : "";
                return (last, Index(hops[last], exact && CollectionTypes.IsList(collection)) + role + string.Concat(fields.Skip(roles.Count).Select(field => "." + field)));
            }

            // A table's array of plain objects is its locks.
            if (CollectionTypes.IsArray(type) ? last > first && !CollectionTypes.IsOfNamespace(type) : !CollectionTypes.IsPart(type)) break;
        }

        return null;
    }

    // The container keeps a singleton in its call site. Its tables have its own types as type arguments.
    private int? Service(List<Hop> hops, int first)
    {
        for (var last = first; last == first || Follows(hops, last); last++)
        {
            if (TypeOf(hops[last].Node).Name.Contains(Injection, StringComparison.Ordinal)) continue;
            return TypeOf(hops[last].Holder).Name.EndsWith("CallSite", StringComparison.Ordinal) && RoleOf(names.Of(hops[last].Node).Field ?? "") == ".Value" ? last : null;
        }

        return null;
    }

    private static string? RoleOf(string field) => field.TrimStart('_').ToLowerInvariant() switch
    {
        "key" => ".Key",
        "value" or "val" or "firstvalue" => ".Value",
        "item" => "",
        _ => null,
    };

    private bool Follows(List<Hop> hops, int index) => index < hops.Count && hops[index].Skipped == 0 && paths.OffsetOf(hops[index].Node) != ObjectGraph.Dependent;

    private bool IsTarget(int node) => names.Of(node).Field?.Contains("target", StringComparison.OrdinalIgnoreCase) == true;

    private string? Link(Hop hop, bool exact)
    {
        if (hop.Holder < 0) return null;
        var (field, offset) = (names.Of(hop.Node).Field, paths.OffsetOf(hop.Node));
        if (offset == ObjectGraph.Dependent) return "ConditionalWeakTable value";
        return CollectionTypes.IsArray(TypeOf(hop.Holder)) ? Index(hop, exact) + (field is null ? "" : "." + field) : field ?? $"(field at {offset})";
    }

    private string Index(Hop hop, bool exact) => exact && hop.Repeats == 1 && TypeOf(hop.Holder) is { ElementBytes: > 0 } array && !array.Name.Contains("[,", StringComparison.Ordinal)
        ? $"[{(paths.OffsetOf(hop.Node) - array.FirstElement) / array.ElementBytes}]"
        : AnyIndex;

    private GraphType TypeOf(int node) => legend.Types[objects.Types[node]];
}
