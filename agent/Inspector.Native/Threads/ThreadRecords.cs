namespace Inspector.Native.Threads;

// The agent fills and reads these. Its Threads/NativeRecords.cs has the same fields in the same order, and says what they mean.
#pragma warning disable CS0649

internal unsafe struct ThreadQuery
{
    public ThreadLayout Layout;
    public CallSite* Sites;
    public ThreadRecord* Threads;
    public FrameRecord* Frames;
    public int SiteCount, ThreadRoom, FrameRoom, FramesPerThread;
    public int ThreadCount, OmittedThreads, FrameCount;
    public long PauseTicks;
}

internal struct ThreadLayout
{
    public ThreadStatic Blocking, CurrentTask, ReadLocks;
    public nint SyncTable, SyncCount;
    public int Id, Exposed, Transition, BlockingList, BlockingKind, CallerStack;
    public int MonitorOwner, MonitorIndex, LockOwner, ConditionLock, SyncLock, ParentType;
}

internal struct ThreadStatic
{
    public nint Type;
    public int Field;
}

internal struct CallSite
{
    public nint Address, Type;
}

internal struct ThreadRecord
{
    public nint Thread, CurrentTask, ReadLocks, Blocker, MonitorOf;
    public int Id, SystemId, FirstFrame, FrameCount, OmittedFrames, WalkResult, IsInNativeCall;
    public int BlockingKind, Timeout, Owner;
}

internal struct FrameRecord
{
    public nint Address, Module, Receiver;
    public int Token;
}

internal struct CodePoint
{
    public nint Address;
    public int Offset;
}
