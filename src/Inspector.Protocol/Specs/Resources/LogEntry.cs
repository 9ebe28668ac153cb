namespace Inspector.Protocol;

[Wire]
public enum Severity
{
    Unknown,
    Trace,
    Debug,
    Information,
    Warning,
    Error,
    Critical,
}

[Wire]
public enum LogOrigin
{
    Unknown,
    Logger,
    Serilog,
    /// <summary>A line of standard output.</summary>
    Console,
    /// <summary>A line of standard error.</summary>
    ConsoleError,
    Trace,
    /// <summary>Inspect.Log.</summary>
    Inspect,
}

[Wire]
public sealed record LogEntry
{
    public required LogOrigin Origin { get; init; }

    public required Severity Level { get; init; }

    /// <summary>The whole text. An argument that is an object stands in it as its preview.</summary>
    public required string Message { get; init; }

    /// <summary>Absent where the origin has no categories.</summary>
    public string? Category { get; init; }

    /// <summary>Absent where there is none, or it is the message.</summary>
    public string? Template { get; init; }

    public int EventId { get; init; }

    public string? EventName { get; init; }
}
