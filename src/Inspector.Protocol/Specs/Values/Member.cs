namespace Inspector.Protocol;

[Wire]
public enum MemberKind
{
    Unknown,
    Field,
    /// <summary>An auto-property, or a fact that a previewer has worked out.</summary>
    Property,
    /// <summary>A property with code of its own.</summary>
    Getter,
    Entry,
    /// <summary>A group, a type, a service or an exposed object.</summary>
    Root,
    /// <summary>The items of a lazy sequence. It never has a value until "runGetter" enumerates it.</summary>
    Results,
    /// <summary>A value that a custom formatter has embedded.</summary>
    Embedded,
}

/// <summary>Why the guard gives no value for a getter.</summary>
[Wire]
public enum RefusalCause
{
    Unknown,
    /// <summary>It would change something.</summary>
    Effect,
    /// <summary>It would wait for a lock. That may pass.</summary>
    Busy,
    /// <summary>It takes too much. Asking again costs as much again.</summary>
    Budget,
    /// <summary>It does something that cannot be checked.</summary>
    Unchecked,
}

[Wire]
public sealed record Refused
{
    public required RefusalCause Cause { get; init; }

    /// <summary>The rest of a sentence about the getter, with code in backticks: "would write `_cache` in `Customer.get_Orders`".</summary>
    public required string Reason { get; init; }
}

/// <summary>One row: a name and its value.</summary>
[Wire]
public sealed record Member
{
    /// <summary>Unique among the members of one listing.</summary>
    public required string Name { get; init; }

    public required MemberKind Kind { get; init; }

    /// <summary>A step that starts with "." or "[" and goes after the parent's path, or else a whole path.</summary>
    public required string Path { get; init; }

    /// <summary>Absent for a getter that was refused, is pending, or was not run.</summary>
    public Grip? Value { get; init; }

    /// <summary>Whether the value is the exception that the getter threw.</summary>
    public bool Threw { get; init; }

    /// <summary>Whether the getter has run for real, because the request asked for that.</summary>
    public bool Ran { get; init; }

    /// <summary>Absent unless the guard has stopped the getter.</summary>
    public Refused? Refused { get; init; }

    /// <summary>Whether the getter was too slow to wait for. The parent's "compute" gives the row.</summary>
    public bool Pending { get; init; }

    public bool NonPublic { get; init; }

    /// <summary>The base type that an inherited member comes from. Absent for the value's own members.</summary>
    public string? DeclaredBy { get; init; }

    /// <summary>Whether a first view of the roots should show this group open.</summary>
    public bool Open { get; init; }
}
