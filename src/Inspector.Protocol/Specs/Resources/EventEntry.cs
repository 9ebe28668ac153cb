namespace Inspector.Protocol;

[Wire]
public enum EventOrigin
{
    Unknown,
    DiagnosticListener,
    EventSource,
    /// <summary>A C# event.</summary>
    Member,
}

/// <summary>Its payload is the record's values. For a C# event those are the arguments, after the owner under the name "this" unless the event is static.</summary>
[Wire]
public sealed record EventEntry
{
    public required EventOrigin Origin { get; init; }

    /// <summary>The listener's or the source's name. For a C# event, the declaring type with its namespace, as C# writes it.</summary>
    public required string Source { get; init; }

    public required string Name { get; init; }

    /// <summary>The field that holds a C# event's handlers. Absent where it has accessors of its own, and so cannot be replayed.</summary>
    public string? Field { get; init; }
}

/// <summary>Something whose events can be watched, by its name in the session's "eventSources".</summary>
[Wire]
public sealed record EventSourceInfo
{
    public required string Name { get; init; }

    public required EventOrigin Origin { get; init; }
}

/// <summary>A C# event that is being listened to.</summary>
[Wire]
public sealed record Listening
{
    /// <summary>For "stopListening".</summary>
    public required int Id { get; init; }

    /// <summary>Such as "Checkout.Paid".</summary>
    public required string Name { get; init; }
}
