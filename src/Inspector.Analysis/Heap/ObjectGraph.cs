namespace Inspector.Analysis.Heap;

/// <summary>A root, with the place that the target can name.</summary>
internal readonly record struct GraphRoot(RootKind Kind, int Owner, long Detail, long Offset, int Node)
{
    public bool HasName => Kind is RootKind.Static or RootKind.ThreadStatic or RootKind.Stack;
}

/// <summary>Which roots explain an object, the best first.</summary>
internal enum RootRank
{
    Static,
    ThreadStatic,
    Stack,
    Handle,
    Finalizer,
    Guessed,
    Own,
}

/// <summary>The references between a heap's objects, and its roots.</summary>
internal sealed class ObjectGraph(GraphLegend legend, HeapObjects objects, int references)
{
    public const int WordBytes = 8;

    /// <summary>The offset of the reference from a dependent handle's key to its value. No field has it.</summary>
    public const uint Dependent = 0;

    private readonly HashSet<int> _ownOwners = [.. legend.OwnOwners];

    public GraphLegend Legend => legend;

    public HeapObjects Objects => objects;

    /// <summary>By type.</summary>
    public bool[] IsOwn { get; } = [.. legend.Types.Select(type => type.IsOwn)];

    /// <summary>By node, where its references start in <see cref="Targets"/> and <see cref="Offsets"/>.</summary>
    public int[] Starts { get; } = LargeArray.Of<int>(objects.Count);

    public int[] Ends { get; } = LargeArray.Of<int>(objects.Count);

    public int[] Targets { get; } = LargeArray.Of<int>(references);

    /// <summary>In words.</summary>
    public uint[] Offsets { get; } = LargeArray.Of<uint>(references);

    public List<GraphRoot> Roots { get; } = [];

    public int Subject { get; set; } = AddressIndex.None;

    public RootRank RankOf(GraphRoot root) => root.Kind switch
    {
        _ when _ownOwners.Contains(root.Owner) => RootRank.Own,
        RootKind.Static => RootRank.Static,
        RootKind.ThreadStatic => RootRank.ThreadStatic,
        RootKind.Stack => legend.GuessedStacks ? RootRank.Guessed : RootRank.Stack,
        RootKind.Finalizer => RootRank.Finalizer,
        _ => RootRank.Handle,
    };
}
