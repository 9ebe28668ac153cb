namespace Inspector.Native.Threads;

/// <summary>
/// Reads the note that a thread leaves for debuggers while it waits for a lock or a pulse. The note starts with a pointer:
/// to a sync block for the runtime's own monitors, and else to a stack slot that holds the object. Call it in a suspension.
/// </summary>
internal static unsafe class Blocking
{
    private const int None = -1, Ended = -1, MonitorLock = 0, MonitorWait = 1, Lock = 2, Condition = 3;

    public static void Record(nint note, ThreadLayout* layout, SafeMemory memory, ThreadRecord* record)
    {
        record->BlockingKind = None;
        if (note == 0) return;

        var target = *(nint*)note;
        var kind = *(int*)(note + layout->BlockingKind);
        if (target == 0) return;
        if (kind is MonitorLock or MonitorWait && layout->MonitorIndex != 0)
        {
            var entry = Entries(layout) + (*(int*)(target + layout->MonitorIndex) & int.MaxValue);
            if (memory.Word((nint)entry) == target) record->MonitorOf = Handles.Hold(entry->Live);

            // The word before the system's id names the owner too, and is all that is left of one that has ended.
            var owner = (int*)(target + layout->MonitorOwner);
            record->Owner = owner[0] != 0 ? owner[0] : owner[-2] != 0 ? Ended : 0;
        }
        else if (kind is Lock or Condition && *(nint*)target is not 0 and var instance)
        {
            if (kind == Condition) instance = *(nint*)(instance + layout->ConditionLock);
            record->Blocker = Handles.Hold(instance);
            record->MonitorOf = Handles.Hold(GuardedBy(instance, layout));
            record->Owner = *(int*)(instance + layout->LockOwner);
        }
        else
        {
            return;
        }

        record->BlockingKind = kind;
        record->Timeout = *(int*)(note + layout->BlockingKind + sizeof(int));
    }

    // From .NET 11 on a monitor is a Lock, to which only the object's sync block has a handle.
    private static nint GuardedBy(nint instance, ThreadLayout* layout)
    {
        if (layout->SyncCount == 0) return 0;
        var entries = Entries(layout);
        for (var i = 1; i < *(int*)layout->SyncCount; i++)
        {
            if (entries[i].Live == 0 || entries[i].Block == 0) continue;
            var handle = *(nint**)(entries[i].Block + layout->SyncLock);
            if (handle is not null && *handle == instance) return entries[i].Live;
        }

        return 0;
    }

    private static SyncEntry* Entries(ThreadLayout* layout) => *(SyncEntry**)layout->SyncTable;

    private readonly record struct SyncEntry(nint Block, nint Instance)
    {
        /// <summary>A free entry has its lowest bit set.</summary>
        public nint Live => (Instance & 1) == 0 ? Instance : 0;
    }
}
