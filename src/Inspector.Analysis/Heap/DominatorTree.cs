using System.Runtime.CompilerServices;

namespace Inspector.Analysis.Heap;

/// <summary>What each live object alone keeps alive.</summary>
internal sealed class DominatorTree(ReadOnlyMemory<int> order, int[] counts, long[] bytes)
{
    /// <summary>The live nodes. Each is followed at once by all that it retains.</summary>
    public ReadOnlySpan<int> Order => order.Span;

    /// <summary>With the node itself.</summary>
    public int CountOf(int node) => counts[node];

    public long BytesOf(int node) => bytes[node];

    /// <summary>The largest of a live node's children, or of the nodes at the top, and what the others retain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (List<int> Largest, Tally Others) Below(int? node, int most)
    {
        var inside = node is { } parent ? Order.Slice(Order.IndexOf(parent) + 1, counts[parent] - 1) : Order;
        List<int> largest = [];
        var (children, total, floor) = (0, 0L, -1L);
        for (var place = 0; place < inside.Length; place += counts[inside[place]])
        {
            var child = inside[place];
            children++;
            total += bytes[child];
            if (bytes[child] <= floor) continue;
            largest.Add(child);
            if (largest.Count > 2 * most) floor = Trim(largest, most);
        }

        Trim(largest, most);
        foreach (var child in largest) total -= bytes[child];
        return (largest, new Tally { Count = children - largest.Count, Bytes = total });
    }

    // Returns the size of the smallest that is left.
    private long Trim(List<int> nodes, int most)
    {
        nodes.Sort((left, right) => bytes[left] == bytes[right] ? left.CompareTo(right) : bytes[right].CompareTo(bytes[left]));
        if (nodes.Count > most) nodes.RemoveRange(most, nodes.Count - most);
        return nodes.Count > 0 ? bytes[nodes[^1]] : long.MaxValue;
    }
}
