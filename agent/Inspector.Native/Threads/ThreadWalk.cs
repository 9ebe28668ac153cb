using System.Runtime.InteropServices;

namespace Inspector.Native.Threads;

/// <summary>Records every thread's frames and what it is blocked on, all at one moment.</summary>
internal unsafe struct ThreadWalk
{
    private const int GetThreadInfoSlot = 12, GetFunctionInfoSlot = 15, DoStackSnapshotSlot = 36, GetThreadAppDomainSlot = 48, GetThreadStaticAddress2Slot = 68;
    private const int WithRegisters = 1, CallFrameBytes = 4096;

    private ThreadQuery* _query;
    private ThreadRecord* _thread;
    private SafeMemory _memory;
    private ReceiverSearch _search;

    public static int Run(ThreadQuery* query)
    {
        var memo = stackalloc nint[SafeMemory.MemoWords];
        new Span<nint>(memo, SafeMemory.MemoWords).Clear();
        using var memory = SafeMemory.Open(memo);
        var result = Suspension.Begin();
        if (result < 0) return result;

        var walk = new ThreadWalk { _query = query, _memory = memory };
        result = ManagedThreads.Each(&Record, &walk);
        query->PauseTicks = Suspension.End();
        return result;
    }

    private static void Record(nint thread, void* state)
    {
        var info = ProfilerInfo.Self;
        var walk = (ThreadWalk*)state;
        var query = walk->_query;
        if (query->ThreadCount == query->ThreadRoom)
        {
            query->OmittedThreads++;
            return;
        }

        var layout = &query->Layout;
        var record = walk->_thread = query->Threads + query->ThreadCount++;
        *record = new ThreadRecord { Id = *(int*)(thread + layout->Id), FirstFrame = query->FrameCount };
        _ = ((delegate* unmanaged<void*, nint, int*, int>)(*info)[GetThreadInfoSlot])(info, thread, &record->SystemId);

        record->IsInNativeCall = IsNativeCall(*(nint*)(thread + layout->Transition), layout->CallerStack) ? 1 : 0;
        var exposed = *(nint**)(thread + layout->Exposed);
        record->Thread = exposed is null ? 0 : Handles.Hold(*exposed);
        record->CurrentTask = Handles.Hold(Read(layout->CurrentTask, thread));
        record->ReadLocks = Handles.Hold(Read(layout->ReadLocks, thread));
        Blocking.Record(layout->BlockingList != 0 ? *(nint*)(thread + layout->BlockingList) : Read(layout->Blocking, thread), layout, walk->_memory, record);

        walk->_search = default;
        record->WalkResult = ((delegate* unmanaged<void*, nint, delegate* unmanaged<nint, nint, nint, uint, byte*, ThreadWalk*, int>, uint, void*, void*, uint, int>)(*info)[DoStackSnapshotSlot])(
            info, thread, &OnFrame, WithRegisters, walk, null, 0);
    }

    // A P/Invoke's record lies in the calling frame, just above the stack pointer that it notes. A thread that the suspension has stopped has another kind of record.
    // Every record is on the thread's stack, with frames above it, and -1 stands for none.
    private static bool IsNativeCall(nint transition, int callerStack) =>
        transition is not (0 or -1) && (nuint)(transition - *(nint*)(transition + callerStack)) < CallFrameBytes && *(nint*)(transition + callerStack + sizeof(nint)) != 0;

    /// <summary>0 where the thread has never used it.</summary>
    private static nint Read(ThreadStatic field, nint thread)
    {
        var info = ProfilerInfo.Self;
        nint domain;
        nint* address;
        if (field.Type == 0 || ((delegate* unmanaged<void*, nint, nint*, int>)(*info)[GetThreadAppDomainSlot])(info, thread, &domain) < 0) return 0;
        return ((delegate* unmanaged<void*, nint, int, nint, nint, nint**, int>)(*info)[GetThreadStaticAddress2Slot])(info, field.Type, field.Field, domain, thread, &address) < 0 ? 0 : *address;
    }

    // Innermost first. A function of 0 stands for a run of native frames.
    [UnmanagedCallersOnly]
    private static int OnFrame(nint function, nint address, nint frameInfo, uint contextBytes, byte* context, ThreadWalk* walk)
    {
        var query = walk->_query;
        var thread = walk->_thread;
        var search = walk->_search;
        walk->_search = default;
        if (function == 0) return HResult.Ok;
        if (search.IsUnderWay) query->Frames[query->FrameCount - 1].Receiver = Handles.Hold(search.Finish(context, walk->_memory, query->Layout.ParentType));
        if (thread->FrameCount == query->FramesPerThread || query->FrameCount == query->FrameRoom)
        {
            thread->OmittedFrames++;
            return HResult.Ok;
        }

        var info = ProfilerInfo.Self;
        var frame = query->Frames + query->FrameCount++;
        thread->FrameCount++;
        *frame = new FrameRecord { Address = address };
        _ = ((delegate* unmanaged<void*, nint, nint*, nint*, int*, int>)(*info)[GetFunctionInfoSlot])(info, function, null, &frame->Module, &frame->Token);
        for (var i = 0; i < query->SiteCount; i++)
        {
            if (query->Sites[i].Address == address) walk->_search = ReceiverSearch.Begin(query->Sites[i].Type, context);
        }

        return HResult.Ok;
    }
}
