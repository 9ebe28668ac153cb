namespace Inspector.Protocol;

/// <summary>The entries of a live collection, by position.</summary>
[ActorSpec]
public abstract partial class IteratorSpec : Actor
{
    /// <summary>Up to 250 entries as they are now. A count of 0 asks only for the total.</summary>
    public abstract Outcome<Page> Slice(ActorCall call, long start, int count, string pool);
}

[Wire]
public sealed record Page
{
    public required IReadOnlyList<Member> Entries { get; init; }

    public required long Total { get; init; }

    /// <summary>Whether counting stopped early, so that entries may follow the total.</summary>
    public bool AtLeast { get; init; }

    /// <summary>Whether the collection was seen to change during the read, so that entries may be missing or doubled.</summary>
    public bool Changed { get; init; }
}
