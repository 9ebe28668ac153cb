namespace Inspector.Protocol;

/// <summary>What a thread is doing, in the order that groups are listed.</summary>
[Wire]
public enum ThreadActivity
{
    /// <summary>The runtime would not walk its stack.</summary>
    Unknown,
    /// <summary>It waits for a lock.</summary>
    Blocked,
    Running,
    /// <summary>It waits for something else than a lock.</summary>
    Waiting,
    Sleeping,
    /// <summary>It is outside managed code, which may be work or a system call that waits.</summary>
    Native,
    /// <summary>A thread of the pool or of the framework that has nothing to do.</summary>
    Idle,
}

[Wire]
public enum WaitKind
{
    Unknown,
    /// <summary>An object's monitor, as the lock statement takes it.</summary>
    Monitor,
    /// <summary>A System.Threading.Lock.</summary>
    Lock,
    /// <summary>These three are the modes of a ReaderWriterLockSlim.</summary>
    ReadLock,
    UpgradeableLock,
    WriteLock,
    Mutex,
    /// <summary>Monitor.Wait.</summary>
    Pulse,
    Semaphore,
    Event,
    Task,
    /// <summary>The end of another thread.</summary>
    Join,
    /// <summary>One or more wait handles.</summary>
    Handle,
}

[Wire]
public sealed record ThreadWait
{
    public required WaitKind Kind { get; init; }

    /// <summary>What it waits on. Absent where that cannot be found.</summary>
    public Grip? Object { get; init; }

    /// <summary>Counts from 1, and is the same for the same object throughout a report. Absent with the object.</summary>
    public int ObjectNumber { get; init; }

    /// <summary>The ids of the threads that it waits for: those that hold the lock, run the task, or are joined. Empty where there are none, or none is known.</summary>
    public required IReadOnlyList<int> Owners { get; init; }

    /// <summary>Whether the lock is held by a thread that has ended, so that it will never be free.</summary>
    public bool Abandoned { get; init; }

    /// <summary>In milliseconds, from the start of the wait. Absent for none, and where the runtime does not tell.</summary>
    public int? Timeout { get; init; }
}

[Wire]
public sealed record ThreadInfo
{
    /// <summary>The managed id, which records have too.</summary>
    public required int Id { get; init; }

    /// <summary>The operating system's id.</summary>
    public required int SystemId { get; init; }

    /// <summary>Absent for a thread without one.</summary>
    public string? Name { get; init; }

    public bool Main { get; init; }

    public bool Pool { get; init; }

    public bool Background { get; init; }

    /// <summary>Absent unless it is blocked or waiting.</summary>
    public ThreadWait? Wait { get; init; }

    /// <summary>In a dump, the exception that it was throwing or handling: after a crash, the cause. Absent for none, and in a live process.</summary>
    public Grip? Exception { get; init; }
}

/// <summary>Threads that do the same, with the same stack.</summary>
[Wire]
public sealed record ThreadGroup
{
    public required ThreadActivity State { get; init; }

    /// <summary>Whether its threads are part of a deadlock. Those that only wait behind one are not.</summary>
    public bool Deadlocked { get; init; }

    /// <summary>Waiting threads may differ in the core library's frames. This is then the longest of their stacks.</summary>
    public required CallChain Stack { get; init; }

    /// <summary>By id.</summary>
    public required IReadOnlyList<ThreadInfo> Threads { get; init; }
}

/// <summary>Threads that all wait for each other. Their waits have the objects.</summary>
[Wire]
public sealed record Deadlock
{
    /// <summary>Their ids. In a plain cycle each waits for the next, and the last for the first.</summary>
    public required IReadOnlyList<int> Threads { get; init; }
}

/// <summary>A process's managed threads at one moment, without the agent's own.</summary>
[Wire]
public sealed record ThreadReport
{
    /// <summary>Deadlocked ones first, then by state, then the larger first.</summary>
    public required IReadOnlyList<ThreadGroup> Groups { get; init; }

    public required IReadOnlyList<Deadlock> Deadlocks { get; init; }

    /// <summary>How many threads were past the limit. Absent for none.</summary>
    public int Omitted { get; init; }

    /// <summary>For how long the app was stopped, in all, in microseconds. 0 for a dump.</summary>
    public required long Pause { get; init; }

    /// <summary>A sentence on what the report lacks. Absent for none.</summary>
    public string? Note { get; init; }
}
