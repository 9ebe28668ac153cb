namespace Inspector.Protocol;

[Wire]
public enum ProbeKind
{
    Unknown,
    /// <summary>Records the calls of methods.</summary>
    Watch,
    /// <summary>Records the locals, or a message, at a line.</summary>
    Log,
    /// <summary>Records the locals at a line, and holds the thread there. A read-only connection refuses it.</summary>
    Pause,
}

/// <summary>An item of the session's probes. Changing anything but "sites" and "unbound" starts its totals anew.</summary>
[Wire]
public sealed record Probe
{
    public required ProbeKind Kind { get; init; }

    /// <summary>For a watch: such as "Shop.Repo.Get", "Repo&lt;T&gt;.Get(int)" or "Shop.*.Get*".</summary>
    public string? Method { get; init; }

    /// <summary>For a line, as the user gave it. The agent goes by "sites" alone.</summary>
    public string? File { get; init; }

    public int Line { get; init; }

    /// <summary>The code of that line, which the tool finds. It may lie in modules that a process has not loaded, or never will.</summary>
    public IReadOnlyList<LineSite>? Sites { get; init; }

    /// <summary>The tool's sentence on why there are no sites.</summary>
    public string? Unbound { get; init; }

    /// <summary>For a logpoint: text with {expressions}. Without one, the locals are recorded.</summary>
    public string? Message { get; init; }

    /// <summary>An expression that must be true. In a watch it may use result, exception and duration (in milliseconds).</summary>
    public string? When { get; init; }

    /// <summary>Whether each hit has its stack. That of a pause always has.</summary>
    public bool Stack { get; init; }

    public bool Disabled { get; init; }
}

[Wire]
public sealed record LineSite
{
    /// <summary>With the offset at which a statement starts.</summary>
    public required CodeLocation Code { get; init; }

    /// <summary>The line that has this code. It is a later one where the probe's own has none.</summary>
    public required int Line { get; init; }

    /// <summary>Those in scope there, closures included. Parameters and hoisted locals need no entry.</summary>
    public required IReadOnlyList<LocalSlot> Locals { get; init; }

    /// <summary>As in a frame.</summary>
    public IReadOnlyList<int>? OutOfScope { get; init; }

    /// <summary>Names that the source has in scope there, and that the symbols have no slot for. Those that the agent cannot find either are marked as removed.</summary>
    public IReadOnlyList<string>? Removed { get; init; }

    /// <summary>Locals whose declarations are still to run there. They are not shown.</summary>
    public IReadOnlyList<string>? Later { get; init; }

    /// <summary>Sentences for the probe's notes, on what the tool could not find out.</summary>
    public string? Note { get; init; }
}

[Wire]
public sealed record LocalSlot
{
    public required string Name { get; init; }

    public required int Index { get; init; }
}

/// <summary>One call, or one pass over a line. The record's values are "this", then the arguments or the locals, then the outcomes.</summary>
[Wire]
public sealed record HitEntry
{
    /// <summary>The key of its session item.</summary>
    public required string Probe { get; init; }

    /// <summary>Such as "Repo&lt;Order&gt;.Get".</summary>
    public required string Method { get; init; }

    /// <summary>A stack of one frame: the method, or the place of the line.</summary>
    public required int Place { get; init; }

    /// <summary>How many of the values, at the end, tell how the call came out: ref and out parameters as they are afterwards, then "result" or "exception".</summary>
    public int Outcomes { get; init; }

    /// <summary>In microseconds; for a task, until that completed. The record's time is when the call began. Absent for a line.</summary>
    public double? Duration { get; init; }

    /// <summary>A logpoint's, filled in.</summary>
    public string? Message { get; init; }

    /// <summary>A sentence on what could not be seen of this call.</summary>
    public string? Note { get; init; }

    /// <summary>The id of the hold that it began. Absent for none.</summary>
    public long Hold { get; init; }
}
