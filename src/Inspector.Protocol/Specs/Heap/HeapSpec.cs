namespace Inspector.Protocol;

/// <summary>
/// A target's heap. In a live process each of the first three requests stops the app, and "collect" has it run a full
/// collection first, which a read-only connection refuses. A dump ignores "collect".
/// </summary>
[ActorSpec]
public abstract partial class HeapSpec : Actor
{
    /// <summary>Fails with "unsupported" where this process cannot walk its heap; a dump of it still can be read.</summary>
    public abstract Outcome<Census> Census(ActorCall call, bool collect = false);

    /// <summary>
    /// The objects of the types that the name fits, and of those that derive from them or implement them. Up to "take" of them are kept in the pool.
    /// "where" is a C# condition over "it" and its members, run under the guard.
    /// </summary>
    public abstract Outcome<Instances> Find(ActorCall call, string type, string pool, int take, string? where = null, bool collect = false);

    /// <summary>
    /// Sends every object, reference and root, as the stream that GraphRecord describes. "subject" is an object actor, whose address the stream then has.
    /// The three requests below are about the connection's last graph. Fails with "unsupported" as "census" does.
    /// </summary>
    [Bulk]
    public abstract Outcome<GraphLegend> Graph(ActorCall call, bool collect = false, string? subject = null);

    /// <summary>The indexes in the legend of the types that "find" would take. Fails with "notFound" where there are none.</summary>
    public abstract Outcome<IReadOnlyList<int>> Match(ActorCall call, string type);

    /// <summary>One name for each place, in order.</summary>
    public abstract Outcome<IReadOnlyList<PlaceName>> Name(ActorCall call, IReadOnlyList<HeapPlace> places);

    /// <summary>
    /// The object at the end of a path, whose first place is a root. A dump goes by the address. A live process never does: it reads the
    /// places again, and fails with "notFound" where one has changed its type, or the root is not a static field.
    /// </summary>
    public abstract Outcome<Member> Follow(ActorCall call, IReadOnlyList<HeapPlace> path, int type, long address, string pool);

    [ActorEvent]
    public partial void Progress(HeapProgress progress);
}

[Wire]
public sealed record HeapProgress
{
    /// <summary>What is being done, such as "Walking the heap".</summary>
    public required string Step { get; init; }

    /// <summary>From 0 to 1, within the step. Absent where that cannot be told.</summary>
    public double? Share { get; init; }
}
