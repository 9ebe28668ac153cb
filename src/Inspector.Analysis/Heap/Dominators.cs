using System.Runtime.CompilerServices;

namespace Inspector.Analysis.Heap;

/// <summary>
/// Lengauer and Tarjan's algorithm with path compression, in O(m log n) and without recursion. A vertex is a live object's
/// number in a depth-first search, and vertex 0 stands for all the app's roots.
/// </summary>
internal sealed class Dominators
{
    private const string Step = "Adding up retained sizes";

    private readonly ObjectGraph _graph;
    private readonly Effort _effort;
    private readonly int[] _vertexOf, _nodeOf, _ancestor, _semi, _label, _firstLater;
    private readonly Stack<int> _climbed = [];

    // Only references from later vertices are listed, in a chain for each target. Most of a heap is a tree, and has none.
    private (int From, int Next)[] _later = new (int, int)[1024];
    private int _laterCount = 1;
    private int _count = 1;

    private Dominators(ObjectGraph graph, Effort effort)
    {
        var size = graph.Objects.Count + 1;
        (_graph, _effort) = (graph, effort);
        (_vertexOf, _nodeOf, _ancestor, _semi, _label, _firstLater) = (LargeArray.Of<int>(size), LargeArray.Of<int>(size), LargeArray.Of<int>(size), LargeArray.Of<int>(size), LargeArray.Of<int>(size), LargeArray.Of<int>(size));
    }

    public static DominatorTree Find(ObjectGraph graph, Effort effort)
    {
        var search = new Dominators(graph, effort);
        foreach (var root in graph.Roots)
        {
            if (graph.RankOf(root) < RootRank.Guessed) search.Search(root.Node, 1);
        }

        // A guess may be stale, so it takes nothing from what a sure root holds.
        var firstGuessed = search._count;
        foreach (var root in graph.Roots)
        {
            if (graph.RankOf(root) == RootRank.Guessed) search.Search(root.Node, firstGuessed);
        }

        return search.Arrange(search.Resolve());
    }

    // References to vertices before "first" are passed over. While a vertex is open, its label is its next reference.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(int root, int first)
    {
        var (ends, targets, vertexOf, label) = (_graph.Ends, _graph.Targets, _vertexOf, _label);
        if (vertexOf[root] >= first) _semi[vertexOf[root]] = 0;
        for (var vertex = vertexOf[root] == 0 ? Enter(root, 0) : 0; vertex != 0;)
        {
            if (label[vertex] == ends[_nodeOf[vertex]])
            {
                label[vertex] = vertex;
                vertex = _ancestor[vertex];
                continue;
            }

            var target = targets[label[vertex]++];
            var known = vertexOf[target];
            if (known == 0) vertex = Enter(target, vertex);
            else if (known > vertex) _semi[known] = Math.Min(_semi[known], vertex);
            else if (known >= first && known < vertex && _semi[known] != 0) ListLater(vertex, known);
        }
    }

    // Returns the vertex to go on from. Inspector's own objects get none.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Enter(int node, int parent)
    {
        if (_graph.IsOwn[_graph.Objects.Types[node]]) return parent;
        var vertex = _count++;
        if ((vertex & Effort.Stride) == 1) _effort.Tell(Step, 0.5 * vertex / _nodeOf.Length);
        _vertexOf[node] = vertex;
        _nodeOf[vertex] = node;
        _ancestor[vertex] = _semi[vertex] = parent;
        _label[vertex] = _graph.Starts[node];
        return vertex;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ListLater(int from, int to)
    {
        if (_laterCount == _later.Length) Array.Resize(ref _later, (int)Math.Min(2L * _later.Length, _graph.Targets.Length + 1));
        _later[_laterCount] = (from, _firstLater[to]);
        _firstLater[to] = _laterCount++;
    }

    // Gives each vertex its immediate dominator. Arrays are reused: that of a vertex in a bucket first holds the bucket's next vertex.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Resolve()
    {
        var (semi, buckets, dominator) = (_semi, _vertexOf, _firstLater);
        Array.Clear(buckets);
        for (var vertex = _count - 1; vertex > 0; vertex--)
        {
            if ((vertex & Effort.Stride) == 0) _effort.Tell(Step, 0.9 - (0.4 * vertex / _count));
            for (int waiting = buckets[vertex], next; waiting != 0; waiting = next)
            {
                next = dominator[waiting];
                var least = Least(waiting, vertex);
                dominator[waiting] = semi[least] < vertex ? least : vertex;
            }

            for (var link = _firstLater[vertex]; link != 0; link = _later[link].Next) semi[vertex] = Math.Min(semi[vertex], semi[Least(_later[link].From, vertex)]);
            if (semi[vertex] == 0 || semi[vertex] == _ancestor[vertex]) dominator[vertex] = semi[vertex];
            else (dominator[vertex], buckets[semi[vertex]]) = (buckets[semi[vertex]], vertex);
        }

        for (var vertex = 1; vertex < _count; vertex++)
        {
            if (dominator[vertex] != semi[vertex]) dominator[vertex] = dominator[dominator[vertex]];
        }

        return dominator;
    }

    // Among the vertex and its ancestors after "current", the one with the least semidominator.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Least(int vertex, int current)
    {
        var (ancestor, label) = (_ancestor, _label);
        for (; ancestor[vertex] > current; vertex = ancestor[vertex]) _climbed.Push(vertex);
        for (; _climbed.TryPop(out var below); vertex = below)
        {
            if (_semi[label[vertex]] < _semi[label[below]]) label[below] = label[vertex];
            ancestor[below] = ancestor[vertex];
        }

        return label[vertex];
    }

    // A dominator comes before its vertices, so one pass back adds up the sizes, and one pass forward lays out the tree.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private DominatorTree Arrange(int[] dominator)
    {
        var (objects, nodeOf, counts, order, free) = (_graph.Objects, _nodeOf, _vertexOf, _label, _semi);
        var bytes = LargeArray.Of<long>(objects.Count);
        Array.Clear(counts);
        for (var vertex = _count - 1; vertex > 0; vertex--)
        {
            var node = nodeOf[vertex];
            counts[node]++;
            bytes[node] += objects.SizeOf(node);
            if (dominator[vertex] == 0) continue;
            counts[nodeOf[dominator[vertex]]] += counts[node];
            bytes[nodeOf[dominator[vertex]]] += bytes[node];
        }

        _effort.Tell(Step, 0.95);
        free[0] = 0;
        for (var vertex = 1; vertex < _count; vertex++)
        {
            var place = free[dominator[vertex]];
            free[dominator[vertex]] += counts[nodeOf[vertex]];
            free[vertex] = place + 1;
            order[place] = nodeOf[vertex];
        }

        return new DominatorTree(order.AsMemory(0, _count - 1), counts, bytes);
    }
}
