using System.Runtime.CompilerServices;

namespace Inspector.Analysis.Heap;

/// <summary>
/// A path without its indexes, and without the rounds of what repeats in it. Alike paths share one instance.
/// A class with fields, because the loop over all instances reads them.
/// </summary>
internal sealed class PathShape(PathShape? before, long link, int type, int number)
{
    public readonly PathShape? Before = before;
    public readonly long Link = link;
    public readonly int Type = type;
    public readonly int Number = number;
    public readonly int Length = (before?.Length ?? 0) + 1;

    /// <summary>The step that was last taken from here, and where it led. Most objects are held as their neighbour is.</summary>
    public (long Link, int Type, PathShape? Shape) Recent;
}

/// <summary>Gives live nodes their shapes. Each node is worked out once, so all paths together take linear time.</summary>
/// <param name="objects">The heap.</param>
/// <param name="legend">Its types.</param>
/// <param name="paths">Its shortest paths.</param>
/// <param name="rootWords">For nodes that roots hold, how the root reads. Those that read the same are alike.</param>
internal sealed class PathShapes(HeapObjects objects, IReadOnlyList<GraphType> legend, RootPaths paths, Dictionary<int, string>? rootWords = null)
{
    /// <summary>The most steps of a round that is seen to repeat.</summary>
    public const int LongestRound = 8;

    private const long DependentLink = -1;

    private readonly GraphType[] _types = [.. legend];
    private readonly bool[] _isPart = [.. legend.Select(CollectionTypes.IsPart)];
    private readonly (int Shape, int Merit)[] _known = LargeArray.Of<(int, int)>(objects.Count);
    private readonly List<PathShape> _shapes = [null!];
    private readonly Dictionary<(int Before, long Link, int Type), PathShape> _steps = [];
    private readonly Dictionary<(RootKind Kind, string? Words, int Node, int Type), PathShape> _starts = [];
    private readonly Stack<int> _climbed = [];

    /// <summary>The nodes met so far that are held by a root with a name.</summary>
    public List<int> Named { get; } = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PathShape Of(int node)
    {
        if (_known[node].Shape != 0) return _shapes[_known[node].Shape];
        for (int holder; (holder = paths.HolderOf(node)) >= 0 && _known[holder].Shape == 0; node = holder) _climbed.Push(node);
        var shape = Learn(node);
        while (_climbed.TryPop(out node)) shape = Learn(node);
        return shape;
    }

    /// <summary>
    /// How well a node whose shape is known serves as an example. A long chain shows what the group is made of,
    /// but one inside a collection is not shown, and would only be slow to follow.
    /// </summary>
    public int MeritOf(int node) => _known[node].Merit;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private PathShape Learn(int node)
    {
        var (holder, type) = (paths.HolderOf(node), objects.Types[node]);
        var shape = holder < 0 ? Start(node, type) : After(holder, type, paths.OffsetOf(node));
        _known[node] = (shape.Number, holder < 0 ? 0 : _known[holder].Merit + (_isPart[type] ? -1 : 1));
        return shape;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private PathShape After(int holder, int type, long offset)
    {
        var before = _shapes[_known[holder].Shape];
        var holding = _types[before.Type];
        var link = offset == ObjectGraph.Dependent ? DependentLink : holding.ElementBytes > 0 ? (offset - holding.FirstElement) % holding.ElementBytes : offset;
        if (before.Recent.Shape is { } recent && before.Recent.Link == link && before.Recent.Type == type) return recent;
        var shape = Extend(before, link, type);
        before.Recent = (link, type, shape);
        return shape;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private PathShape Extend(PathShape before, long link, int type)
    {
        if (type == before.Type && link != DependentLink) return before;

        // One of many subscribers is held as an only one is.
        if (_types[type].IsDelegate && _types[before.Type].ElementBytes > 0 && before.Before is { } list && list.Type == type) return list;
        if (_steps.TryGetValue((before.Number, link, type), out var known)) return known;
        var shape = new PathShape(before, link, type, _shapes.Count);
        if (RoundBefore(shape) is { } earlier) shape = earlier;
        else _shapes.Add(shape);
        return _steps[(before.Number, link, type)] = shape;
    }

    // Where the last steps say again what those before them said, as in a tree whose nodes hold lists of nodes: the shape without them.
    private static PathShape? RoundBefore(PathShape shape)
    {
        var earlier = shape.Before;
        for (var length = 1; length <= LongestRound && 2 * length < shape.Length; length++, earlier = earlier!.Before)
        {
            var (late, early, same) = (shape, earlier!, 0);
            for (; same < length && late.Link == early.Link && late.Type == early.Type; same++) (late, early) = (late.Before!, early.Before!);
            if (same == length) return earlier;
        }

        return null;
    }

    private PathShape Start(int node, int type)
    {
        var (root, words) = (paths.RootOf(node), rootWords?.GetValueOrDefault(node));
        if (root.HasName) Named.Add(node);
        var key = (root.Kind, words, root.HasName && words is null ? node : 0, type);
        if (_starts.TryGetValue(key, out var known)) return known;
        _shapes.Add(new PathShape(null, 0, type, _shapes.Count));
        return _starts[key] = _shapes[^1];
    }
}
