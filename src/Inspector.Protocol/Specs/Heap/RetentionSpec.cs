namespace Inspector.Protocol;

/// <summary>
/// Works out what keeps objects alive, from a target's graph. Lives in the viewer's host, with the id "retention", and keeps the last
/// graph of each target. Nodes are numbers that hold for that graph only.
/// </summary>
[ActorSpec]
public abstract partial class RetentionSpec : Actor
{
    public const string WellKnownId = "retention";

    /// <summary>
    /// Takes a new graph, which stops the app. Where only a dump can give one, this fails with "unsupported" and says what
    /// that would cost, unless "mayDump" is set. The subject is an object actor, or the value at a path. Through a dump only the path serves.
    /// </summary>
    public abstract Outcome<GraphSummary> Take(ActorCall call, string target, bool collect = false, string? subject = null, bool mayDump = false, string? path = null);

    /// <summary>The paths to the instances of a type, or to one node. With neither, to the graph's subject.</summary>
    public abstract Outcome<WhyReport> Why(ActorCall call, string target, string? type = null, int? node = null);

    /// <summary>The objects that this node alone keeps alive, the largest first. Without a node, those that no single object keeps alive.</summary>
    public abstract Outcome<Retainers> Retained(ActorCall call, string target, int? node = null);

    /// <summary>The node as a value, in a pool of the target's. See the heap's "follow".</summary>
    public abstract Outcome<Member> Open(ActorCall call, string target, int node, string pool);

    /// <summary>Drops the target's graph.</summary>
    public abstract Outcome<Done> Forget(ActorCall call, string target);

    /// <summary>Of "take", and of "why" for a type.</summary>
    [ActorEvent]
    public partial void Progress(string target, HeapProgress progress);
}

[Wire]
public sealed record GraphSummary
{
    /// <summary>What the app's roots lead to.</summary>
    public required Tally Alive { get; init; }

    /// <summary>What no root leads to.</summary>
    public required Tally Garbage { get; init; }

    /// <summary>What only Inspector holds.</summary>
    public required Tally Own { get; init; }

    public bool Collected { get; init; }

    public required double PauseMilliseconds { get; init; }

    /// <summary>Sentences on how the graph was made, and what it lacks. Absent for none.</summary>
    public IReadOnlyList<string>? Notes { get; init; }
}

[Wire]
public sealed record WhyReport
{
    /// <summary>The types that were asked about and had instances.</summary>
    public required IReadOnlyList<string> Types { get; init; }

    /// <summary>How many instances the app's roots lead to.</summary>
    public required long Alive { get; init; }

    /// <summary>How many no root leads to.</summary>
    public required long Garbage { get; init; }

    /// <summary>How many only Inspector holds. They go when it lets go.</summary>
    public required long Own { get; init; }

    /// <summary>Each live instance is in the group of its shortest path. The most retained bytes first.</summary>
    public required IReadOnlyList<PathGroup> Groups { get; init; }

    /// <summary>How many more groups there are. Absent for none.</summary>
    public int Omitted { get; init; }
}

/// <summary>Paths that differ only in their indexes, and in how long a chain of one type is. The steps are those of one of them.</summary>
[Wire]
public sealed record PathGroup
{
    public required long Count { get; init; }

    /// <summary>The bytes of these instances, and of what they alone keep alive.</summary>
    public required long Retained { get; init; }

    public required RootKind Root { get; init; }

    /// <summary>The root in words: "static Shop.Store.Orders", "a local of Worker.Run on thread Importer".</summary>
    public required string RootText { get; init; }

    /// <summary>From what the root holds to the instance.</summary>
    public required IReadOnlyList<RetainStep> Steps { get; init; }
}

[Wire]
public sealed record RetainStep
{
    /// <summary>How the step before holds this one: "_items", "[…].value", "event Changed". Absent on the first, unless the root is an event.</summary>
    public string? Link { get; init; }

    /// <summary>Whether the link is a subscription to an event. Its delegates are then no steps of their own.</summary>
    public bool IsEvent { get; init; }

    /// <summary>Without namespaces.</summary>
    public required string Type { get; init; }

    public required CodeOwner Owner { get; init; }

    /// <summary>How many links in a row this step stands for, as in a linked list. Absent for one.</summary>
    public int? Repeats { get; init; }

    /// <summary>Where what repeats is several steps, as in a tree of lists: how many, of which this is the last. Absent for one.</summary>
    public int? Round { get; init; }

    /// <summary>How many steps of a very long path are left out before this one. Absent for none.</summary>
    public int Skipped { get; init; }

    public required int Node { get; init; }

    /// <summary>The bytes that would go with this object.</summary>
    public required long Retained { get; init; }
}

[Wire]
public sealed record Retainers
{
    public required IReadOnlyList<Retainer> Objects { get; init; }

    /// <summary>The smaller ones that are not listed, and their retained bytes.</summary>
    public required Tally Rest { get; init; }
}

[Wire]
public sealed record Retainer
{
    public required int Node { get; init; }

    /// <summary>Without namespaces.</summary>
    public required string Type { get; init; }

    public required CodeOwner Owner { get; init; }

    /// <summary>The last link of its shortest path, in words: "static Shop.Store.Orders", "Store._carts".</summary>
    public required string HeldBy { get; init; }

    /// <summary>Its own size.</summary>
    public required long Bytes { get; init; }

    /// <summary>It and what it alone keeps alive.</summary>
    public required Tally Retained { get; init; }
}
