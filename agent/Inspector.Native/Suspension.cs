using System.Diagnostics;

namespace Inspector.Native;

/// <summary>
/// Stops every thread that runs managed code, as a collection does. Until it ends no object moves and no thread ends.
/// Meanwhile, call nothing that takes one of the runtime's locks, which a stopped thread may hold.
/// </summary>
internal static unsafe class Suspension
{
    private const int SuspendRuntimeSlot = 97, ResumeRuntimeSlot = 98;
    private const int PatienceSeconds = 10;

    private static long _began;

    /// <summary>The runtime refuses while a collection has it stopped, so this waits for a gap. After S_OK, <see cref="End"/> must follow.</summary>
    public static int Begin()
    {
        var info = ProfilerInfo.Self;
        if (info is null) return HResult.NotAttached;

        var deadline = Stopwatch.GetTimestamp() + (PatienceSeconds * Stopwatch.Frequency);
        while (true)
        {
            _began = Stopwatch.GetTimestamp();
            var result = ((delegate* unmanaged<void*, int>)(*info)[SuspendRuntimeSlot])(info);
            if (result != HResult.SuspensionInProgress || _began > deadline) return result;
            ProfilerThread.Nap();
        }
    }

    /// <summary>Returns the pause in ticks of <see cref="Stopwatch"/>, from asking the threads to stop until all may go on.</summary>
    public static long End()
    {
        var info = ProfilerInfo.Self;
        _ = ((delegate* unmanaged<void*, int>)(*info)[ResumeRuntimeSlot])(info);
        return Stopwatch.GetTimestamp() - _began;
    }
}
