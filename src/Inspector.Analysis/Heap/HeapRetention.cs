namespace Inspector.Analysis.Heap;

/// <summary>
/// What keeps a target's objects alive, at one moment. It keeps each object's path and retained size, but not the references.
/// Names come from the heap actor as they are needed, so they hold until that connection takes another graph.
/// </summary>
public sealed class HeapRetention
{
    private readonly HeapFront _heap;
    private readonly GraphLegend _legend;
    private readonly HeapObjects _objects;
    private readonly RootPaths _paths;
    private readonly DominatorTree _tree;
    private readonly int _subject;

    private HeapRetention(HeapFront heap, ObjectGraph graph, RootPaths paths, DominatorTree tree) =>
        (_heap, _legend, _objects, _subject, _paths, _tree) = (heap, graph.Legend, graph.Objects, graph.Subject, paths, tree);

    public GraphSummary Summary => new()
    {
        Alive = _paths.Alive,
        Garbage = _paths.Garbage,
        Own = _paths.Own,
        Collected = _legend.Collected,
        PauseMilliseconds = _legend.PauseMilliseconds,
        Notes = _legend.Notes,
    };

    /// <exception cref="InspectorException">The target gives no graph, or one that is malformed or too large.</exception>
    public static async Task<HeapRetention> TakeAsync(HeapFront heap, bool collect = false, string? subject = null, Action<HeapProgress>? progress = null, CancellationToken cancellation = default)
    {
        var effort = new Effort(progress, cancellation);
        try
        {
            var buffer = new GraphBuffer();
            GraphLegend legend;
            using (heap.OnProgress(step => progress?.Invoke(step))) legend = await heap.GraphAsync(buffer.Add, collect, subject, cancellation).ConfigureAwait(false);
            var graph = GraphReader.Read(buffer.Take().Span, legend, effort);
            var paths = Task.Run(() => new RootPaths(graph, effort.Silent), cancellation);
            var tree = Dominators.Find(graph, effort);
            return new HeapRetention(heap, graph, await paths.ConfigureAwait(false), tree);
        }
        catch (OutOfMemoryException)
        {
            throw new InspectorException(ErrorCode.Limit, "There is not enough memory here to search this heap, which takes about 100 bytes for each object. Write a dump, and read it on a larger machine.");
        }
    }

    /// <summary>The paths to the instances of a type, and of those that derive from it.</summary>
    public async Task<WhyReport> WhyAsync(string type, Action<HeapProgress>? progress = null, CancellationToken cancellation = default)
    {
        var chosen = new bool[_legend.Types.Count];
        foreach (var index in await _heap.MatchAsync(type, cancellation).ConfigureAwait(false))
        {
            if ((uint)index < (uint)chosen.Length) chosen[index] = true;
        }

        var (alive, garbage, own) = _paths.Sum(_objects, chosen);
        var groups = await GroupAsync(chosen, new Effort(progress, cancellation), cancellation).ConfigureAwait(false);
        return new WhyReport
        {
            Types = [.. _legend.Types.Where((_, index) => chosen[index]).Select(known => known.Name).Distinct()],
            Alive = alive.Count,
            Garbage = garbage.Count,
            Own = own.Count,
            Groups = await DescribeAsync([.. groups.Take(Limits.PathGroups)], cancellation).ConfigureAwait(false),
            Omitted = Math.Max(groups.Count - Limits.PathGroups, 0),
        };
    }

    /// <summary>The path to one node, or else to the graph's subject.</summary>
    public async Task<WhyReport> WhyAsync(int? node, CancellationToken cancellation = default)
    {
        if (node is null && _subject == AddressIndex.None) throw new InspectorException(ErrorCode.NotFound, "The graph has no subject. Name a type, or take the graph for an object that is on the heap.");
        var one = Known(node ?? _subject);
        var (isAlive, isGarbage) = (_paths.IsAlive(one), _paths.IsGarbage(one));
        return new WhyReport
        {
            Types = [TypeOf(one).Name],
            Alive = isAlive ? 1 : 0,
            Garbage = isGarbage ? 1 : 0,
            Own = isAlive || isGarbage ? 0 : 1,
            Groups = isAlive ? await DescribeAsync([AlikePaths.Only(one, _tree)], cancellation).ConfigureAwait(false) : [],
        };
    }

    /// <summary>The largest of the objects that a node alone keeps alive. Without one, of those that no single object does.</summary>
    public async Task<Retainers> RetainedAsync(int? node = null, int most = Limits.Retainers, CancellationToken cancellation = default)
    {
        var (largest, others) = _tree.Below(node is { } parent ? Living(parent) : null, most);
        var words = await WordsAsync(largest.SelectMany(child => _paths.PathTo(child, PathWords.HolderHops)), cancellation).ConfigureAwait(false);
        return new Retainers
        {
            Objects = largest.ConvertAll(child => new Retainer
            {
                Node = child,
                Type = TypeOf(child).Short,
                Owner = TypeOf(child).Owner,
                HeldBy = words.HeldBy(child),
                Bytes = _objects.SizeOf(child),
                Retained = new Tally { Count = _tree.CountOf(child), Bytes = _tree.BytesOf(child) },
            }),
            Rest = others,
        };
    }

    /// <summary>The node as a value. A dump finds it by its address, and so needs no more of a long path than the root.</summary>
    public Task<Member> OpenAsync(int node, string pool, bool isDump, CancellationToken cancellation = default)
    {
        var path = _paths.PathTo(Living(node));
        var obstacle = path.Count > Limits.FollowedLinks ? $"is more than {Limits.FollowedLinks:N0} references from its root"
            : path.Skip(1).Any(next => _paths.OffsetOf(next) == ObjectGraph.Dependent) ? "is held through a ConditionalWeakTable" : null;
        if (obstacle is not null && !isDump) throw new InspectorException(ErrorCode.NotFound, $"This object {obstacle}, so it cannot be reached again by its path. Find the instances of its type instead.");
        var places = new PlaceNames(_heap, _objects, _legend.Types, _paths);
        return _heap.FollowAsync([.. path.Take(obstacle is null ? path.Count : 1).Select(places.PlaceOf)], _objects.Types[node], _objects.Addresses.AddressOf(node), pool, cancellation);
    }

    // Roots can read the same, as the frames of a recursion do. That shows only once those that matter are known, and then takes a second pass.
    private async Task<List<AlikePaths>> GroupAsync(bool[] chosen, Effort effort, CancellationToken cancellation)
    {
        var shapes = new PathShapes(_objects, _legend.Types, _paths);
        var groups = AlikePaths.Of(chosen, _objects, shapes, _tree, effort);
        var words = await WordsAsync(shapes.Named, cancellation).ConfigureAwait(false);
        var roots = shapes.Named.ToDictionary(node => node, words.Root);
        return roots.DistinctBy(root => (root.Value, _objects.Types[root.Key])).Count() == roots.Count
            ? groups
            : AlikePaths.Of(chosen, _objects, new PathShapes(_objects, _legend.Types, _paths, roots), _tree, effort);
    }

    private async Task<List<PathGroup>> DescribeAsync(List<AlikePaths> groups, CancellationToken cancellation)
    {
        var outlines = groups.ConvertAll(group => PathOutline.Of(group.Example, _objects, _legend.Types, _paths));
        var words = await WordsAsync(outlines.SelectMany(hops => hops.Select(hop => hop.Node)), cancellation).ConfigureAwait(false);
        var described = groups.Zip(outlines, (group, hops) => new PathGroup
        {
            Count = group.Count,
            Retained = group.Retained,
            Root = _paths.RootOf(hops[0].Node).Kind,
            RootText = words.Root(hops[0].Node),
            Steps = words.Steps(hops, exact: group.Count == 1),
        });

        // Paths that differ only inside a collection, such as from a queue's head and from its tail, now read the same.
        return [.. described
            .GroupBy(group => string.Join('\n', group.Steps.Select(step => (step.Link, step.Type, step.Skipped)).Prepend((group.RootText, "", 0))))
            .Select(same => same.First() with { Count = same.Sum(group => group.Count), Retained = same.Sum(group => group.Retained) })
            .OrderByDescending(group => group.Retained)];
    }

    private async Task<PathWords> WordsAsync(IEnumerable<int> nodes, CancellationToken cancellation)
    {
        var names = new PlaceNames(_heap, _objects, _legend.Types, _paths);
        await names.FetchAsync(nodes, cancellation).ConfigureAwait(false);
        return new PathWords(_objects, _legend, _paths, _tree, names);
    }

    private GraphType TypeOf(int node) => _legend.Types[_objects.Types[node]];

    private int Known(int node) => (uint)node < (uint)_objects.Count ? node : throw new InspectorException(ErrorCode.NotFound, $"The graph has no node {node}. Nodes hold for one graph only.");

    private int Living(int node) => _paths.IsAlive(Known(node)) ? node : throw new InspectorException(ErrorCode.NotFound, $"The app does not hold node {node}. Nodes hold for one graph only.");
}
