using System.Runtime.CompilerServices;

namespace Inspector.Analysis.Heap;

/// <summary>The live instances whose paths have one shape.</summary>
internal sealed class AlikePaths(int example)
{
    private int _coveredUntil;

    public int Example { get; private set; } = example;

    public long Count { get; private set; }

    /// <summary>An instance that another of the group retains counts once.</summary>
    public long Retained { get; private set; }

    /// <summary>The groups of the chosen types' instances, the most retained bytes first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<AlikePaths> Of(bool[] chosen, HeapObjects objects, PathShapes shapes, DominatorTree tree, Effort effort)
    {
        List<AlikePaths?> byShape = [];
        var order = tree.Order;
        for (var place = 0; place < order.Length; place++)
        {
            if ((place & Effort.Stride) == 0) effort.Tell("Grouping paths", (double)place / order.Length);
            var node = order[place];
            if (!chosen[objects.Types[node]]) continue;
            var shape = shapes.Of(node).Number;
            while (byShape.Count <= shape) byShape.Add(null);
            var group = byShape[shape] ??= new AlikePaths(node);
            group.Count++;
            var lead = shapes.MeritOf(node) - shapes.MeritOf(group.Example);
            if (lead > 0 || (lead == 0 && tree.BytesOf(node) > tree.BytesOf(group.Example))) group.Example = node;
            if (place < group._coveredUntil) continue;
            group.Retained += tree.BytesOf(node);
            group._coveredUntil = place + tree.CountOf(node);
        }

        return [.. byShape.OfType<AlikePaths>().OrderByDescending(group => group.Retained)];
    }

    public static AlikePaths Only(int node, DominatorTree tree) => new(node) { Count = 1, Retained = tree.BytesOf(node) };
}
