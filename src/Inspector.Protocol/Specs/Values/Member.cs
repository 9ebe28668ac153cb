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

    /// <summary>Absent for a getter that was not run.</summary>
    public Grip? Value { get; init; }

    public bool NonPublic { get; init; }

    /// <summary>The base type that an inherited member comes from. Absent for the value's own members.</summary>
    public string? DeclaredBy { get; init; }

    /// <summary>Whether a first view of the roots should show this group open.</summary>
    public bool Open { get; init; }
}
