namespace Inspector.Protocol;

/// <summary>A place in a file that someone wrote. Lines and columns count from 1.</summary>
[Wire]
public sealed record SourceLocation
{
    /// <summary>The path that the compiler recorded.</summary>
    public required string File { get; init; }

    public required int Line { get; init; }

    public required int Column { get; init; }
}

/// <summary>A code location, as the tool has mapped it.</summary>
[Wire]
public sealed record Frame
{
    public required CodeLocation Code { get; init; }

    /// <summary>As its author wrote it, such as "Shop.Checkout.PlaceAsync(Cart)".</summary>
    public required string Name { get; init; }

    /// <summary>The authored member that holds the code, without parameters of either kind, such as "Shop.Checkout.PlaceAsync". Absent without metadata.</summary>
    public string? Member { get; init; }

    /// <summary>Absent for a dynamic method.</summary>
    public string? Assembly { get; init; }

    public required CodeOwner Owner { get; init; }

    /// <summary>Absent without symbols.</summary>
    public SourceLocation? Source { get; init; }

    /// <summary>Whether the method or its type has StackTraceHidden, DebuggerHidden, DebuggerNonUserCode or LoggerMessage.</summary>
    public bool Hidden { get; init; }

    /// <summary>In a state machine, the numbers of the hoisted locals that are not in scope here. Absent without symbols.</summary>
    public IReadOnlyList<int>? OutOfScope { get; init; }

    /// <summary>Whether it is a link, whose name reads "scheduled by" and its task. A link is never folded, and is no place to open.</summary>
    public bool Link { get; init; }
}
