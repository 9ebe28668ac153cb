namespace Inspector.Protocol;

/// <summary>From a custom formatter, a DebuggerDisplay attribute or ToString. Where it has a text or a header, the grip has no parts.</summary>
[Wire]
public sealed record Display
{
    /// <summary>Drawn as Type { text }. Absent where there is a header, or only a note.</summary>
    public string? Text { get; init; }

    /// <summary>A custom formatter's line, drawn after the type.</summary>
    public IReadOnlyList<MarkupNode>? Header { get; init; }

    /// <summary>DebuggerDisplay's Name: what the value is called as an entry of a collection.</summary>
    public string? Name { get; init; }

    /// <summary>DebuggerDisplay's Type, drawn beside the real type.</summary>
    public string? Type { get; init; }

    /// <summary>A sentence on why the author's text is not shown.</summary>
    public string? Note { get; init; }
}

[Wire]
public enum MarkupTag
{
    /// <summary>An element from a newer agent. Draw its children.</summary>
    Unknown,
    Text,
    /// <summary>An embedded value. Its children, if any, are its own formatter's header, which is drawn in place of its preview.</summary>
    Object,
    Span,
    Div,
    Ol,
    Ul,
    Li,
    Table,
    Tr,
    Td,
}

/// <summary>One node of a formatter's tree. Trees travel as lists in document order, so that their depth is not a packet's.</summary>
[Wire]
public sealed record MarkupNode
{
    public required MarkupTag Tag { get; init; }

    /// <summary>A node's parent is the last one before it that is less deep. Absent for the root.</summary>
    public int Depth { get; init; }

    /// <summary>For the tag "text".</summary>
    public string? Text { get; init; }

    /// <summary>CSS declarations as the formatter wrote them. Whoever draws them must keep to an allow-list.</summary>
    public string? Style { get; init; }

    /// <summary>For the tag "object": its preview, without a handle.</summary>
    public Grip? Value { get; init; }

    /// <summary>For the tag "object": the name of the row that has its handle, in the formatted value's listing. Absent for a value with nothing to open, or inside another.</summary>
    public string? Member { get; init; }
}

/// <summary>How a connection treats the app's custom formatters.</summary>
[Wire]
public enum FormatterMode
{
    Unknown,
    /// <summary>They run under the guard. This is the default.</summary>
    Guarded,
    /// <summary>They run for real, and may change the app.</summary>
    Unguarded,
    Off,
}
