namespace Inspector.Protocol;

/// <summary>A handle on a live object, a struct in its place, a type's statics, or a group of roots.</summary>
[ActorSpec]
public abstract partial class ObjectSpec : Actor
{
    /// <summary>What the value holds now. Raw gives its plain fields, under their real names, and runs nothing, not even under the guard.</summary>
    public abstract Outcome<Listing> List(ActorCall call, string pool, bool raw = false);

    /// <summary>The row that the listing has under this name, with its getter run under the guard for as long as the budget allows.</summary>
    public abstract Outcome<Member> Compute(ActorCall call, string name, string pool);

    /// <summary>The value's grip with all its displays, and this actor for its handle.</summary>
    public abstract Outcome<Grip> Describe(ActorCall call);

    /// <summary>Runs the app's code: the getter or the lazy sequence that the listing has under this name.</summary>
    public abstract Outcome<GetterResult> RunGetter(ActorCall call, string name, string pool);

    /// <summary>Runs the app's code: the type's static constructor, if it has not run yet.</summary>
    public abstract Outcome<Done> Initialize(ActorCall call);

    /// <summary>Sends the value and what it holds as UTF-8 JSON, with every cut-off marked in place.</summary>
    [Bulk]
    public abstract Outcome<Done> ToJson(ActorCall call);
}

[Wire]
public sealed record Listing
{
    public required IReadOnlyList<Member> Members { get; init; }

    /// <summary>How many more members there are, past the limit. Absent for none.</summary>
    public int Omitted { get; init; }

    /// <summary>The iterator actor for a collection's or a group's entries. It lives as long as the object actor. Absent for other values.</summary>
    public string? Iterator { get; init; }

    /// <summary>A sentence on what is missing from the listing, and why.</summary>
    public string? Note { get; init; }

    /// <summary>A custom formatter's body. The members are then only the values that it has embedded.</summary>
    public IReadOnlyList<MarkupNode>? Body { get; init; }

    /// <summary>Whether the statics are withheld until "initialize" is called.</summary>
    public bool NeedsInitialize { get; init; }
}

[Wire]
public sealed record GetterResult
{
    /// <summary>What the getter returned, or the exception that it threw.</summary>
    public required Grip Value { get; init; }

    public bool Threw { get; init; }
}
