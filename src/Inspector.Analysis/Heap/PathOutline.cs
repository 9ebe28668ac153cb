namespace Inspector.Analysis.Heap;

/// <summary>An object on a path, and the one that holds it, which is negative for a root. The rest is as in <see cref="RetainStep"/>.</summary>
internal sealed record Hop(int Holder, int Node)
{
    public int Repeats { get; init; } = 1;

    public int Round { get; init; } = 1;

    public int Skipped { get; init; }
}

/// <summary>Cuts a path of any length down to what can be read.</summary>
internal static class PathOutline
{
    public static List<Hop> Of(int node, HeapObjects objects, IReadOnlyList<GraphType> types, RootPaths paths)
    {
        List<Hop> hops = [];
        var isAlike = IsAlike;
        foreach (var next in paths.PathTo(node))
        {
            hops.Add(new Hop(paths.HolderOf(next), next));
            FoldRound(hops, isAlike);
        }

        if (hops.Count <= Limits.PathSteps) return hops;
        var (kept, skipped) = (Limits.PathSteps / 2, hops.Count - Limits.PathSteps);
        hops.RemoveRange(kept, skipped);
        hops[kept] = hops[kept] with { Skipped = skipped };
        return hops;

        // In a chain of one type the field does not matter, as with the left and right of a tree.
        bool IsAlike(Hop late, Hop early)
        {
            var (type, holder) = (objects.Types[late.Node], objects.Types[late.Holder]);
            return type == objects.Types[early.Node] && holder == objects.Types[early.Holder]
                && (type == holder || CollectionTypes.IsArray(types[holder]) || paths.OffsetOf(late.Node) == paths.OffsetOf(early.Node));
        }
    }

    // Of two rounds that are alike the later stays, so that the path still ends at its object.
    private static void FoldRound(List<Hop> hops, Func<Hop, Hop, bool> isAlike)
    {
        for (var length = 1; length <= PathShapes.LongestRound && 2 * length < hops.Count; length++)
        {
            var same = 0;
            while (same < length && isAlike(hops[^(same + 1)], hops[^(same + 1 + length)])) same++;
            if (same < length) continue;
            var earlier = hops[^(length + 1)];
            hops[^1] = hops[^1] with { Repeats = earlier.Round == length ? earlier.Repeats + 1 : 2, Round = length };
            hops.RemoveRange(hops.Count - (2 * length), length);
            return;
        }
    }
}
