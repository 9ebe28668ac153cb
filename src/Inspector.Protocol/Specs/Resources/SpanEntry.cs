namespace Inspector.Protocol;

[Wire]
public enum SpanKind
{
    Unknown,
    Internal,
    Server,
    Client,
    Producer,
    Consumer,
}

[Wire]
public enum SpanStatus
{
    /// <summary>Nobody has set one, as for most spans that went well.</summary>
    Unknown,
    Ok,
    Error,
}

[Wire]
public enum AttributeType
{
    Unknown,
    Text,
    Whole,
    Number,
    Flag,
}

/// <summary>Its own ids are the record's, and its stack is where it began.</summary>
[Wire]
public sealed record SpanEntry
{
    public required string Name { get; init; }

    /// <summary>The ActivitySource's name. Empty for an Activity that was made with "new".</summary>
    public required string Source { get; init; }

    public string? SourceVersion { get; init; }

    public required SpanKind Kind { get; init; }

    /// <summary>Absent for a trace's root.</summary>
    public string? ParentId { get; init; }

    /// <summary>Microseconds; so far, if it is pending.</summary>
    public required long Duration { get; init; }

    /// <summary>Whether it is still under way. Only a span that takes a while is sent as pending first.</summary>
    public bool Pending { get; init; }

    public SpanStatus Status { get; init; }

    public string? StatusText { get; init; }

    /// <summary>Whether the app's own tracing, or its caller's, has marked it or the span around it as recorded.</summary>
    public bool Sampled { get; init; }

    /// <summary>The trace id that the app knows it by. Absent where that is the record's, or the app knows of no such span.</summary>
    public string? AppTraceId { get; init; }

    public IReadOnlyList<SpanTag>? Attributes { get; init; }

    public IReadOnlyList<SpanEvent>? Events { get; init; }

    public IReadOnlyList<SpanLink>? Links { get; init; }

    /// <summary>Attributes, items, events and links past the limits.</summary>
    public int Omitted { get; init; }
}

/// <summary>An attribute. It has a text or items, or neither for null. An object of the app's stands as its preview.</summary>
[Wire]
public sealed record SpanTag
{
    public required string Name { get; init; }

    /// <summary>Of the value, or of each item.</summary>
    public required AttributeType Type { get; init; }

    /// <summary>In the invariant culture; a flag is "true" or "false".</summary>
    public string? Text { get; init; }

    public IReadOnlyList<string>? Items { get; init; }
}

[Wire]
public sealed record SpanEvent
{
    public required string Name { get; init; }

    /// <summary>Microseconds since 1970, UTC.</summary>
    public required long Time { get; init; }

    public IReadOnlyList<SpanTag>? Attributes { get; init; }
}

[Wire]
public sealed record SpanLink
{
    public required string TraceId { get; init; }

    public required string SpanId { get; init; }

    public IReadOnlyList<SpanTag>? Attributes { get; init; }
}
