namespace Inspector.Agent.Threads;

// The profiler library's Threads/ThreadRecords.cs has the same fields in the same order, which TwinTests holds.
#pragma warning disable CS0649

internal unsafe struct ThreadQuery
{
    public ThreadLayout Layout;
    public CallSite* Sites;
    public ThreadRecord* Threads;
    public FrameRecord* Frames;
    public int SiteCount, ThreadRoom, FrameRoom, FramesPerThread;

    /// <summary>The library sets these, and the pause.</summary>
    public int ThreadCount, OmittedThreads, FrameCount;
    public long PauseTicks;
}

/// <summary>Where this runtime keeps what the profiler API does not tell. The numbers are offsets.</summary>
internal struct ThreadLayout
{
    /// <summary>The thread's newest note of what blocks it, the task that it runs, and its list of reader-writer locks.</summary>
    public ThreadStatic Blocking, CurrentTask, ReadLocks;

    /// <summary>The addresses of the pointer to the table of sync blocks and, where monitors are Locks, of its length.</summary>
    public nint SyncTable, SyncCount;

    /// <summary>In the runtime's thread: the managed id, the handle of the Thread, the record of how it left managed code, and on .NET 8 that note. In the note: its kind, which the timeout follows. In a P/Invoke's record: the caller's stack pointer, which its return address follows.</summary>
    public int Id, Exposed, Transition, BlockingList, BlockingKind, CallerStack;

    /// <summary>In a sync block that is a monitor: the owner's system id, and its own index. In a Lock, its owner; in a Condition, its Lock. In any other sync block, its Lock's handle. In a method table, its base type.</summary>
    public int MonitorOwner, MonitorIndex, LockOwner, ConditionLock, SyncLock, ParentType;
}

/// <summary>A type's handle, or 0 for no such field, and the field's token.</summary>
internal readonly record struct ThreadStatic(nint Type, int Field);

/// <summary>A return address in an instance method of this type, where the method's "this" is still needed.</summary>
internal readonly record struct CallSite(nint Address, nint Type);

internal enum BlockingKind
{
    None = -1,
    MonitorLock,
    MonitorWait,
    Lock,
    Condition,
}

internal struct ThreadRecord
{
    /// <summary>Handles, or 0. The blocker is a Lock; the last is the object whose monitor blocks the thread.</summary>
    public nint Thread, CurrentTask, ReadLocks, Blocker, MonitorOf;
    public int Id, SystemId, FirstFrame, FrameCount, OmittedFrames, WalkResult, IsInNativeCall;
    public BlockingKind BlockingKind;
    public int Timeout, Owner;
}

internal struct FrameRecord
{
    /// <summary>The receiver is a handle, or 0. Only a frame at one of the query's sites can have one.</summary>
    public nint Address, Module, Receiver;
    public int Token;
}

internal struct CodePoint
{
    public nint Address;

    /// <summary>In the IL; negative where the runtime does not know it.</summary>
    public int Offset;
}
