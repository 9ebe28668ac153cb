namespace Inspector.Native.Threads;

internal static unsafe class ManagedThreads
{
    private const int EnumThreadsSlot = 71, ReleaseSlot = 2, NextSlot = 7;

    /// <summary>Only while the runtime is suspended, so that none ends meanwhile.</summary>
    public static int Each(delegate*<nint, void*, void> visit, void* state)
    {
        var info = ProfilerInfo.Self;
        void*** threads;
        var result = ((delegate* unmanaged<void*, void****, int>)(*info)[EnumThreadsSlot])(info, &threads);
        if (result < 0) return result;

        nint thread;
        uint fetched;
        while (((delegate* unmanaged<void*, uint, nint*, uint*, int>)(*threads)[NextSlot])(threads, 1, &thread, &fetched) == HResult.Ok) visit(thread, state);
        _ = ((delegate* unmanaged<void*, int>)(*threads)[ReleaseSlot])(threads);
        return result;
    }
}
