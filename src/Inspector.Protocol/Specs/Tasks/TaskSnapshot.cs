namespace Inspector.Protocol;

[Wire]
public sealed record TaskSnapshot
{
    /// <summary>How many async methods have started and not finished.</summary>
    public required int Methods { get; init; }

    /// <summary>Cycles first, then those with the app's own code, and within each the largest. The code actor lists their modules.</summary>
    public required IReadOnlyList<TaskGroup> Groups { get; init; }

    /// <summary>How many groups were left out. Absent for none.</summary>
    public int Omitted { get; init; }

    public required IReadOnlyList<TaskWarning> Warnings { get; init; }

    /// <summary>A sentence on why tasks may be missing. Absent where the whole heap was seen.</summary>
    public string? Incomplete { get; init; }

    /// <summary>How many objects were looked at.</summary>
    public required long Objects { get; init; }

    /// <summary>For how long the app was stopped.</summary>
    public required double PauseMilliseconds { get; init; }
}

/// <summary>Async stacks with the same frames, which wait for the same kind of thing.</summary>
[Wire]
public sealed record TaskGroup
{
    /// <summary>The same in every snapshot of the process.</summary>
    public required string Key { get; init; }

    public required long Count { get; init; }

    /// <summary>Since the connection's last snapshot. Absent for none, and in the first.</summary>
    public long Change { get; init; }

    /// <summary>How many of the stacks can be opened, counting from 0.</summary>
    public required int Samples { get; init; }

    public required AwaitKind Wait { get; init; }

    /// <summary>The rest of a sentence about the stacks, such as "waiting for a semaphore".</summary>
    public required string State { get; init; }

    /// <summary>How many different objects they wait for.</summary>
    public required int Awaited { get; init; }

    /// <summary>Innermost first. Each is awaited by the next.</summary>
    public required IReadOnlyList<AsyncFrame> Frames { get; init; }

    /// <summary>How many outer frames were cut off. Absent for none.</summary>
    public int Omitted { get; init; }

    /// <summary>Where the outermost task of the first stack was scheduled, if it is tagged or linked.</summary>
    public CallChain? Origin { get; init; }

    /// <summary>A sentence on the frames that the runtime hides. Absent where it hides none.</summary>
    public string? Incomplete { get; init; }
}

/// <summary>Has one of its two keys.</summary>
[Wire]
public sealed record AsyncFrame
{
    /// <summary>An async method at its await, or the delegate that a task runs.</summary>
    public CodeLocation? Code { get; init; }

    /// <summary>What stands between two methods, such as "Task.WhenAll".</summary>
    public string? Join { get; init; }
}

[Wire]
public enum AwaitKind
{
    Unknown,
    /// <summary>A task, or a source of one, of no kind below.</summary>
    Other,
    Semaphore,
    Channel,
    Socket,
    Pipe,
    Delay,
    CompletionSource,
    /// <summary>It could go on, and has not been given a thread.</summary>
    Thread,
    /// <summary>It is on a thread now.</summary>
    Running,
    /// <summary>One of its own outer frames.</summary>
    Cycle,
}

[Wire]
public enum TaskWarningKind
{
    Unknown,
    Cycle,
    BlockedThread,
    StarvedPool,
    Growing,
    /// <summary>Of threads. It is told only where they had to be read anyway.</summary>
    Deadlock,
}

[Wire]
public sealed record TaskWarning
{
    public required TaskWarningKind Kind { get; init; }

    public required string Message { get; init; }

    /// <summary>The keys of the groups that it is about.</summary>
    public required IReadOnlyList<string> Groups { get; init; }

    /// <summary>For a blocked thread, its stack.</summary>
    public CallChain? Stack { get; init; }
}
