namespace Inspector.Protocol;

[Wire]
public enum ValueKind
{
    /// <summary>A kind from a newer agent. Draw it as an object.</summary>
    Unknown,
    Null,
    Boolean,
    /// <summary>The text is exact and culture-free.</summary>
    Number,
    /// <summary>The text is the character, neither quoted nor escaped.</summary>
    Char,
    /// <summary>The text is neither quoted nor escaped. Also stands for StringBuilder and memory of char; the type tells.</summary>
    String,
    /// <summary>The text is a name, names joined by " | ", or a number.</summary>
    Enum,
    /// <summary>A date, time, Guid, Uri, Version, Type or pointer: drawn as its type, then its text.</summary>
    Scalar,
    /// <summary>Drawn as Type, its text if any (a state, or a delegate's method), then { Name = value }.</summary>
    Object,
    /// <summary>Drawn as (a, b).</summary>
    Tuple,
    /// <summary>Drawn as Type(count) [a, b]. The text, if any, stands for the count: an array's dimensions.</summary>
    List,
    /// <summary>Drawn as Type(count) { [key] = value }.</summary>
    Map,
    /// <summary>Drawn as Type(count), then its text: the first bytes in hex.</summary>
    Bytes,
    /// <summary>Drawn as Type: text, then { InnerException = value }. The text is the message.</summary>
    Exception,
    /// <summary>The object that is being previewed further out.</summary>
    Cycle,
    /// <summary>The text says why there is no value.</summary>
    Unreadable,
    /// <summary>A heading among the roots, such as an assembly or a namespace. The text sums it up.</summary>
    Group,
    /// <summary>A type's static members. The text sums them up.</summary>
    Statics,
}

/// <summary>A value on the wire: enough to draw its line, and a handle to go on from.</summary>
[Wire]
public sealed record Grip
{
    public required ValueKind Kind { get; init; }

    /// <summary>The real type as C# writes it. Absent for null, groups and unreadable values.</summary>
    public string? Type { get; init; }

    /// <summary>What a runtime-made proxy stands in for. Absent for other values.</summary>
    public string? ProxyOf { get; init; }

    /// <summary>Its meaning depends on the kind.</summary>
    public string? Text { get; init; }

    /// <summary>A long string actor for the kind "string", else an object actor. Absent inside previews, and where there is nothing to open.</summary>
    public string? Actor { get; init; }

    /// <summary>The entries of a collection, or the full length of a text that was cut.</summary>
    public long? Count { get; init; }

    /// <summary>Whether counting stopped early.</summary>
    public bool AtLeast { get; init; }

    /// <summary>The first members or entries. Absent where there are none, or the preview is too deep for them.</summary>
    public IReadOnlyList<PreviewPart>? Parts { get; init; }

    /// <summary>Whether there is more than the text or the parts show. Drawn as an ellipsis.</summary>
    public bool More { get; init; }

    /// <summary>What the type's author wants shown. Absent where the type has no such wish.</summary>
    public Display? Display { get; init; }

    /// <summary>Whether a display, here or in the parts, was too slow to wait for. The actor's "describe" gives the grip with it.</summary>
    public bool Pending { get; init; }

    /// <summary>The place that a frame of a task's stack stands for. Absent for the app's values.</summary>
    public CodeLocation? Code { get; init; }

    /// <summary>Set on a delegate of one method, which the code actor can locate.</summary>
    public bool Callable { get; init; }
}

[Wire]
public sealed record PreviewPart
{
    /// <summary>A member's name. Absent for entries.</summary>
    public string? Name { get; init; }

    /// <summary>A map entry's key.</summary>
    public Grip? Key { get; init; }

    public required Grip Value { get; init; }
}
