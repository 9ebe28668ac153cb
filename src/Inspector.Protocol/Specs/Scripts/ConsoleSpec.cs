namespace Inspector.Protocol;

/// <summary>The compiler, in the viewer's host. It keeps one script session for each target, which requests name by its actor id.</summary>
[ActorSpec]
public abstract partial class ConsoleSpec : Actor
{
    public const string WellKnownId = "console";

    /// <summary>Cancelling it stops the code.</summary>
    public abstract Outcome<Evaluated> Evaluate(ActorCall call, string target, Submission submission, string pool);

    /// <summary>What could be typed at a position, counted in UTF-16 code units.</summary>
    public abstract Outcome<Completions> Complete(ActorCall call, string target, string code, int position);

    /// <summary>As the method of that name in the agent's scripts actor.</summary>
    public abstract Outcome<string> Bind(ActorCall call, string target, string? name = null, string? actor = null, string? path = null);
}

/// <summary>Code as a user has typed it.</summary>
[Wire]
public sealed record Submission
{
    public required string Code { get; init; }

    /// <summary>Whether it runs under the guard.</summary>
    public bool Safe { get; init; }

    /// <summary>Whether it is only a look, as for a preview: it runs under the guard, and leaves no variable.</summary>
    public bool Peeks { get; init; }

    /// <summary>JSON, which the code has as "args". Absent for null.</summary>
    public string? Arguments { get; init; }

    /// <summary>Absent for the default time-out.</summary>
    public int Milliseconds { get; init; }

    /// <summary>The row that gets the value of the code, which must then be an expression.</summary>
    public RowAddress? AssignTo { get; init; }
}

[Wire]
public enum ScriptEnding
{
    Unknown,
    /// <summary>It ran to its end, with or without a value.</summary>
    Value,
    /// <summary>It threw, and the value is the exception.</summary>
    Threw,
    /// <summary>It does not compile.</summary>
    Invalid,
    /// <summary>The guard has stopped it.</summary>
    Refused,
    /// <summary>It was stopped or abandoned, at its time-out or on request.</summary>
    TimedOut,
    /// <summary>It could not be run, for the reason in the message. Clients make this of a request that failed.</summary>
    Failed,
}

[Wire]
public sealed record Evaluated
{
    public required ScriptEnding Ending { get; init; }

    /// <summary>Absent where there is none.</summary>
    public Grip? Value { get; init; }

    /// <summary>A sentence on a refusal or a time-out.</summary>
    public string? Message { get; init; }

    /// <summary>For code that does not compile.</summary>
    public IReadOnlyList<CompileError>? Errors { get; init; }

    /// <summary>The path of what the code gave to inspect().</summary>
    public string? Reveal { get; init; }
}

[Wire]
public sealed record CompileError
{
    /// <summary>Such as "CS0103".</summary>
    public required string Code { get; init; }

    public required string Message { get; init; }

    /// <summary>From 1.</summary>
    public required int Line { get; init; }

    /// <summary>From 1.</summary>
    public required int Column { get; init; }
}

[Wire]
public sealed record Completions
{
    /// <summary>Where the word starts that an item replaces.</summary>
    public required int Start { get; init; }

    public required IReadOnlyList<Completion> Items { get; init; }

    /// <summary>The overloads of the call that the position is in.</summary>
    public required IReadOnlyList<string> Signatures { get; init; }
}

[Wire]
public sealed record Completion
{
    public required string Label { get; init; }

    /// <summary>"method", "property", "variable", "type", "namespace" or "keyword".</summary>
    public required string Kind { get; init; }

    /// <summary>Its type, or its signature.</summary>
    public string? Detail { get; init; }
}
