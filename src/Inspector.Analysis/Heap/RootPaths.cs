using System.Runtime.CompilerServices;

namespace Inspector.Analysis.Heap;

/// <summary>For each object that the app holds, its shortest path from the best rank of root that leads to it.</summary>
internal sealed class RootPaths
{
    // In _holders, a node n is n + 1 and a root r is FirstRoot - r.
    private const int Unreached = 0, HeldByUs = -1, FirstRoot = -2;

    private readonly int[] _holders;
    private readonly uint[] _offsets;
    private readonly List<GraphRoot> _roots;

    public RootPaths(ObjectGraph graph, Effort effort)
    {
        (_holders, _offsets, _roots) = (LargeArray.Of<int>(graph.Objects.Count), LargeArray.Of<uint>(graph.Objects.Count), graph.Roots);
        var queue = LargeArray.Of<int>(graph.Objects.Count);
        var ranks = _roots.ConvertAll(graph.RankOf);
        List<int> ours = [];
        for (var rank = RootRank.Static; rank <= RootRank.Own; rank++)
        {
            var queued = 0;
            for (var i = 0; i < _roots.Count; i++)
            {
                // Frames come innermost first, and the inner ones have mere copies of what an outer one holds.
                var root = rank is RootRank.Stack or RootRank.Guessed ? _roots.Count - 1 - i : i;
                var node = _roots[root].Node;
                if (ranks[root] != rank || _holders[node] != Unreached) continue;
                var isOurs = rank == RootRank.Own || graph.IsOwn[graph.Objects.Types[node]];
                _holders[node] = isOurs ? HeldByUs : FirstRoot - root;
                if (isOurs) ours.Add(node);
                else queue[queued++] = node;
            }

            if (rank == RootRank.Own) ours.CopyTo(queue);
            Spread(graph, queue, rank == RootRank.Own ? ours.Count : queued, rank == RootRank.Own ? null : ours, effort);
        }

        (Alive, Garbage, Own) = Sum(graph.Objects, null);
    }

    public Tally Alive { get; }

    public Tally Garbage { get; }

    public Tally Own { get; }

    public bool IsAlive(int node) => _holders[node] is not (Unreached or HeldByUs);

    public bool IsGarbage(int node) => _holders[node] == Unreached;

    /// <summary>The object before a live one on its path. Negative where a root holds it.</summary>
    public int HolderOf(int node) => _holders[node] - 1;

    /// <summary>Where in its holder the reference lies, in bytes.</summary>
    public long OffsetOf(int node) => (long)_offsets[node] * ObjectGraph.WordBytes;

    /// <summary>Of a live object that has no holder.</summary>
    public GraphRoot RootOf(int node) => _roots[FirstRoot - _holders[node]];

    /// <summary>From what the root holds to the node, or only the end of that.</summary>
    public List<int> PathTo(int node, int most = int.MaxValue)
    {
        List<int> path = [];
        for (; node >= 0 && path.Count < most; node = HolderOf(node)) path.Add(node);
        path.Reverse();
        return path;
    }

    /// <summary>Over the objects of the chosen types, or over all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Tally Alive, Tally Garbage, Tally Own) Sum(HeapObjects objects, bool[]? chosen)
    {
        var (counts, bytes) = (new long[3], new long[3]);
        for (var node = 0; node < _holders.Length; node++)
        {
            if (chosen?[objects.Types[node]] == false) continue;
            var state = _holders[node] switch { Unreached => 1, HeldByUs => 2, _ => 0 };
            counts[state]++;
            bytes[state] += objects.SizeOf(node);
        }

        return (new() { Count = counts[0], Bytes = bytes[0] }, new() { Count = counts[1], Bytes = bytes[1] }, new() { Count = counts[2], Bytes = bytes[2] });
    }

    // Breadth first. The app's paths stop at Inspector's objects, which wait in "ours" for the last round. That round has no such list.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Spread(ObjectGraph graph, int[] queue, int queued, List<int>? ours, Effort effort)
    {
        var (holders, starts, ends, targets, types, isOwn) = (_holders, graph.Starts, graph.Ends, graph.Targets, graph.Objects.Types, graph.IsOwn);
        for (var done = 0; done < queued; done++)
        {
            if ((done & Effort.Stride) == 0) effort.Tell("Finding paths", (double)done / queue.Length);
            var node = queue[done];
            for (int reference = starts[node], end = ends[node]; reference < end; reference++)
            {
                var target = targets[reference];
                if (holders[target] != Unreached) continue;
                if (ours is not null && isOwn[types[target]])
                {
                    holders[target] = HeldByUs;
                    ours.Add(target);
                    continue;
                }

                holders[target] = ours is null ? HeldByUs : node + 1;
                _offsets[target] = graph.Offsets[reference];
                queue[queued++] = target;
            }
        }
    }
}
