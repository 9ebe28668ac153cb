namespace Inspector.Protocol;

[Wire]
public enum ResourceKind
{
    Unknown,
    Log,
    Exception,
    Event,
    Request,
    Metric,
    Span,
    /// <summary>Of the connection's own probes.</summary>
    Hit,
}

/// <summary>Records in the order that they happened. A batch stands alone: it needs no earlier one.</summary>
[Wire]
public sealed record ResourceBatch
{
    public required IReadOnlyList<Resource> Resources { get; init; }

    /// <summary>The stacks that the records name by index.</summary>
    public required IReadOnlyList<CallChain> Stacks { get; init; }
}

/// <summary>One thing that happened. It has the payload named after its kind, or else "dropped" or "note".</summary>
[Wire]
public sealed record Resource
{
    public required ResourceKind Kind { get; init; }

    /// <summary>Unique in its process, except that a pending request or span comes again, finished, under the same id.</summary>
    public required long Id { get; init; }

    /// <summary>Microseconds since 1970, UTC. For a request or a span, when it began.</summary>
    public required long Time { get; init; }

    /// <summary>The managed thread's id. Absent where no thread of the app's made the record.</summary>
    public int Thread { get; init; }

    /// <summary>The trace that it happened in, as 32 hex digits. Absent outside any span.</summary>
    public string? TraceId { get; init; }

    /// <summary>The span that it happened in, as 16 hex digits. For a span, and for an HTTP request while spans are watched, its own.</summary>
    public string? SpanId { get; init; }

    /// <summary>Whether it comes from the backlog: it happened before this client watched.</summary>
    public bool Earlier { get; init; }

    /// <summary>How many records of this kind were lost at this place, because the client was behind.</summary>
    public long Dropped { get; init; }

    /// <summary>A sentence from the agent, on what it cannot watch and why.</summary>
    public string? Note { get; init; }

    /// <summary>Where it came from: a log call, a throw, an initiator, or an incoming request's handler. Absent past the budget for stacks.</summary>
    public int? Stack { get; init; }

    /// <summary>A log's arguments and scopes, an event's payload, or the exception.</summary>
    public IReadOnlyList<RecordedValue>? Values { get; init; }

    /// <summary>The exception that was thrown or logged, or that failed the request, then its inner exceptions.</summary>
    public IReadOnlyList<Thrown>? Errors { get; init; }

    public LogEntry? Log { get; init; }

    public ExceptionEntry? Exception { get; init; }

    public EventEntry? Event { get; init; }

    public RequestEntry? Request { get; init; }

    public MetricPoint? Metric { get; init; }

    public SpanEntry? Span { get; init; }

    public HitEntry? Hit { get; init; }
}

[Wire]
public sealed record RecordedValue
{
    /// <summary>Empty for an argument of Inspect.Log, and for a scope that is no set of pairs.</summary>
    public required string Name { get; init; }

    /// <summary>As it was at that moment, from fields alone. It has no actor.</summary>
    public required Grip Value { get; init; }

    /// <summary>Whether there is more to see in it. The target's "openResource" then gives it as it is now, for as long as it is kept.</summary>
    public bool Opens { get; init; }

    /// <summary>Whether it comes from a logging scope.</summary>
    public bool Scope { get; init; }
}

[Wire]
public sealed record Thrown
{
    /// <summary>With its namespace, as C# writes it.</summary>
    public required string Type { get; init; }

    public required string Message { get; init; }

    /// <summary>Absent for an exception that was never thrown.</summary>
    public int? Stack { get; init; }
}

/// <summary>A throw. Its exception is the first of the record's errors, and its one value. Passing through an await or a bare "throw;" is no new throw.</summary>
[Wire]
public sealed record ExceptionEntry
{
    /// <summary>Whether nothing caught it, so that the process is ending. Its throw has then been recorded already.</summary>
    public bool Unhandled { get; init; }
}
