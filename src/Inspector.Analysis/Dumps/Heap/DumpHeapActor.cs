namespace Inspector.Analysis.Dumps;

internal sealed class DumpHeapActor(Dump dump) : HeapSpec
{
    private HeapRoots? _roots;

    private HeapIndex Index => dump.Index;

    private HeapRoots Roots => _roots ??= new HeapRoots(dump);

    private double Pause => dump.Paused?.TotalMilliseconds ?? 0;

    private List<string>? Notes => Index.Notes.ToList() is [_, ..] notes ? notes : null;

    public override Outcome<Census> Census(ActorCall call, bool collect = false) => Counted<Census>(call, () =>
    {
        var types = Index.Types.ToLookup(type => type.Type.IsOwn);
        return new Census
        {
            Types = [.. types[false].Select(Tally).OrderByDescending(row => row.Bytes).ThenBy(row => row.Name, StringComparer.Ordinal)],
            Own = new Tally { Count = types[true].Sum(type => type.Counts.Sum()), Bytes = types[true].Sum(type => type.Bytes.Sum()) },
            PauseMilliseconds = Pause,
            Notes = Notes,
        };
    });

    public override Outcome<Instances> Find(ActorCall call, string type, string pool, int take, string? where = null, bool collect = false)
    {
        if (where is not null) return DumpTargetActor.NeedsProcess("A condition");
        if (take is < 0 or > Limits.FoundObjects) return new Failure(take < 0 ? ErrorCode.BadRequest : ErrorCode.Limit, $"Take from 0 to {Limits.FoundObjects} objects.");
        var matched = Match(call, type);
        if (matched.Failed) return matched.Failure;

        var types = matched.Value.Select(index => Index.Types[index]).OrderByDescending(found => found.Counts.Sum()).ToList();
        var (tables, total, found) = (types.Select(each => each.Type.Layout!.MethodTable).ToHashSet(), types.Sum(each => each.Counts.Sum()), new List<ulong>());
        var walked = Index.Walk(call, "Finding objects", Progress, segment =>
        {
            found.AddRange(segment.EnumerateObjects().Where(each => tables.Contains(each.Type?.MethodTable ?? 0)).Take(take - found.Count).Select(each => each.Address));
            return found.Count < Math.Min(take, total);
        });

        var group = new Group(Group.Counted(found.Count, "instance", "instances"), found.Count, index => new Row($"[{index}]", MemberKind.Entry, $"[{index}]", Value.At(dump, found[index])));
        return walked.Failed ? walked.Failure : dump.Use(() => Presenter.Into(Server, pool, presenter => new Instances
        {
            Group = presenter.Member(Row.Root(type.Trim(), "", group)),
            Types = [.. types.Select(each => each.Type.Name).Distinct()],
            Total = total,
            PauseMilliseconds = Pause,
            Notes = Notes,
        }));
    }

    public override Outcome<GraphLegend> Graph(ActorCall call, bool collect = false, string? subject = null)
    {
        var named = subject is null ? default : Presenter.Held(Server, subject);
        if (named.Failed) return named.Failure;
        if (subject is not null && named.Value.Object == 0) return new Failure(ErrorCode.BadRequest, "That is no object of the heap: a struct lies inside another, and a group nowhere.");

        var graph = new GraphStream(dump);
        var legend = Counted<GraphLegend>(call, () =>
        {
            Progress(new HeapProgress { Step = "Finding roots" });
            graph.WriteRoots(Roots, named.Value.Object);
            return new GraphLegend { Types = [.. Index.Types.Select(Describe)], OwnOwners = Roots.OwnOwners, PauseMilliseconds = Pause, Notes = Index.Notes.Concat(Roots.Notes).ToList() is [_, ..] notes ? notes : null };
        });
        return legend.Failure ?? Index.Walk(call, "Reading references", Progress, segment => graph.WriteObjects(segment, Roots)).Failure ?? graph.Send(call).Failure ?? legend;
    }

    public override Outcome<IReadOnlyList<int>> Match(ActorCall call, string type) => TypeQuery.Parse(type) is var query && query.Failed ? query.Failure : Counted<IReadOnlyList<int>>(call, () =>
    {
        var types = Index.Types.FindAll(each => !each.Type.IsOwn);
        return query.Value.Choose(types.ConvertAll(each => each.Lineage)) is [_, ..] chosen
            ? chosen.ConvertAll(index => types[index].Index)
            : query.Value.Missing(types.OrderBy(each => each.Owner).ThenByDescending(each => each.Counts.Sum()).Select(each => each.Type.Name));
    });

    public override Outcome<IReadOnlyList<PlaceName>> Name(ActorCall call, IReadOnlyList<HeapPlace> places) => places.Count > Limits.NamedPlaces
        ? new Failure(ErrorCode.Limit, $"At most {Limits.NamedPlaces} places can be named at a time.")
        : Counted<IReadOnlyList<PlaceName>>(call, () => places.Select(place => place.Root is null ? FieldPlaces.Name(Index.Types.ElementAtOrDefault(place.Owner)?.Type, place.Offset) : Roots.Name(place)).ToList());

    public override Outcome<Member> Follow(ActorCall call, IReadOnlyList<HeapPlace> path, int type, long address, string pool) => Counted(call, () =>
        Value.At(dump, (ulong)address) is { Type: { } found } value && found == Index.Types.ElementAtOrDefault(type)?.Type
            ? Presenter.Member(Server, pool, Row.Root(found.Short, "", value))
            : new Failure(ErrorCode.NotFound, $"The dump has no object of that type at 0x{address:x}."));

    private static TypeTally Tally(HeapType type) => new()
    {
        Name = type.Type.Name,
        Assembly = type.Type.Module?.Name ?? "",
        Owner = type.Owner,
        Count = type.Counts.Sum(),
        Bytes = type.Bytes.Sum(),
        Generations = [.. type.Counts.Zip(type.Bytes, (count, bytes) => new Tally { Count = count, Bytes = bytes })],
    };

    private static GraphType Describe(HeapType heap) => new()
    {
        Name = heap.Type.Name,
        Short = heap.Type.Short,
        Owner = heap.Owner,
        IsOwn = heap.Type.IsOwn,
        IsDelegate = heap.Type.IsDelegate,
        ElementBytes = heap.Type.IsArray ? heap.Type.Layout!.ComponentSize : 0,
        FirstElement = heap.Type.IsArray ? heap.Type.Layout!.StaticSize - Dump.Word : 0,
    };

    private Outcome<T> Counted<T>(ActorCall call, Func<Outcome<T>> read) => Index.Count(call, Progress).Failure ?? dump.Use(read);
}
