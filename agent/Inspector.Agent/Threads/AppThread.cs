namespace Inspector.Agent.Threads;

/// <summary>What a thread waits on. The object is null where it cannot be found.</summary>
internal sealed record Blockage(WaitKind Kind, object? Object = null)
{
    /// <summary>The managed ids of the threads that it waits for.</summary>
    public IReadOnlyList<int> Owners { get; init; } = [];

    public bool IsAbandoned { get; init; }

    public int? Timeout { get; init; }

    /// <summary>For tasks: the event that their completion sets. It is among the continuations of each, also in Task.WaitAll.</summary>
    public ManualResetEventSlim? Signal { get; init; }

    public bool IsForLock => Kind is >= WaitKind.Monitor and <= WaitKind.Mutex;
}

/// <summary>One thread of a <see cref="ThreadSnapshot"/>. It holds the app's objects, so do not keep it past the request.</summary>
internal sealed record AppThread
{
    public required int Id { get; init; }

    public required int SystemId { get; init; }

    public required string? Name { get; init; }

    public required bool IsMain { get; init; }

    public required bool IsPool { get; init; }

    public required bool IsBackground { get; init; }

    public required ThreadActivity State { get; init; }

    /// <summary>Without the agent's own frames.</summary>
    public required CallChain Stack { get; init; }

    /// <summary>Null unless it is blocked or waiting.</summary>
    public required Blockage? Wait { get; init; }

    /// <summary>Whether it waits for a lock or anything else, or sleeps. An idle thread is not blocked.</summary>
    public bool IsBlocked => State is ThreadActivity.Blocked or ThreadActivity.Waiting or ThreadActivity.Sleeping;

    /// <summary>In Wait, Result, GetResult, WaitAll or WaitAny. Where it is one task and was found, that is the wait's object.</summary>
    public bool IsBlockedOnTask => Wait?.Kind == WaitKind.Task;
}
