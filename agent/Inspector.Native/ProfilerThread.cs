using System.Runtime.InteropServices;

namespace Inspector.Native;

/// <summary>
/// The runtime refuses many profiler calls from a thread that has run the app's managed code, so each gets a new one.
/// It is the system's own kind of thread, and the caller waits outside this library: NativeAOT's threads and locks run
/// static constructors that can fault when two threads race through them, and a fault here ends the app.
/// </summary>
internal static unsafe class ProfilerThread
{
    private const uint Forever = uint.MaxValue;

    /// <summary>The work must not throw, since that would abort the app.</summary>
    public static int Run(delegate* unmanaged<void*, nint> work, void* argument)
    {
        if (OperatingSystem.IsWindows())
        {
            var handle = CreateThread(null, 0, work, argument, 0, null);
            if (handle == 0) return HResult.Failed;
            var code = 0;
            var ended = WaitForSingleObject(handle, Forever) == 0 && GetExitCodeThread(handle, &code) != 0 ? code : HResult.Failed;
            _ = CloseHandle(handle);
            return ended;
        }

        nint thread, result;
        return pthread_create(&thread, null, work, argument) == 0 && pthread_join(thread, &result) == 0 ? (int)result : HResult.Failed;
    }

    /// <summary>Gives up the processor for the shortest time that the system sleeps.</summary>
    public static void Nap()
    {
        if (OperatingSystem.IsWindows()) Sleep(1);
        else _ = usleep(50);
    }

    [DllImport("libc")]
    private static extern int usleep(uint microseconds);

    [DllImport("libc")]
    private static extern int pthread_create(nint* thread, void* attributes, delegate* unmanaged<void*, nint> work, void* argument);

    [DllImport("libc")]
    private static extern int pthread_join(nint thread, nint* result);

    [DllImport("kernel32")]
    private static extern void Sleep(uint milliseconds);

    [DllImport("kernel32")]
    private static extern nint CreateThread(void* attributes, nuint stackBytes, delegate* unmanaged<void*, nint> work, void* argument, uint flags, uint* id);

    [DllImport("kernel32")]
    private static extern uint WaitForSingleObject(nint handle, uint milliseconds);

    [DllImport("kernel32")]
    private static extern int GetExitCodeThread(nint handle, int* code);

    [DllImport("kernel32")]
    private static extern int CloseHandle(nint handle);
}
