using System.Runtime.InteropServices;

namespace Inspector.Agent.Runtime;

/// <summary>
/// Zeroed memory straight from the system, for room that is mostly left empty: only what is written becomes resident, and all
/// of it goes back. Malloc would keep such a block in each thread's arena, and glibc would change its thresholds for the app too.
/// </summary>
internal readonly unsafe struct Pages : IDisposable
{
    private const int ReadWrite = 3, Private = 2, LinuxAnonymous = 0x20, BsdAnonymous = 0x1000;
    private const int WindowsReadWrite = 4, CommitAndReserve = 0x3000, Release = 0x8000;

    private readonly nuint _bytes;

    /// <exception cref="InsufficientMemoryException">The system has none.</exception>
    public Pages(long bytes)
    {
        _bytes = (nuint)Math.Max(bytes, 1);
        Start = OperatingSystem.IsWindows()
            ? VirtualAlloc(null, _bytes, CommitAndReserve, WindowsReadWrite)
            : mmap(null, _bytes, ReadWrite, Private | (OperatingSystem.IsLinux() ? LinuxAnonymous : BsdAnonymous), -1, 0);
        if ((nint)Start is 0 or -1) throw new InsufficientMemoryException();
    }

    public void* Start { get; }

    public void Dispose() => _ = OperatingSystem.IsWindows() ? VirtualFree(Start, 0, Release) : munmap(Start, _bytes);

    [DllImport("libc")]
    private static extern void* mmap(void* address, nuint bytes, int protection, int flags, int file, nint offset);

    [DllImport("libc")]
    private static extern int munmap(void* address, nuint bytes);

    [DllImport("kernel32")]
    private static extern void* VirtualAlloc(void* address, nuint bytes, int kind, int protection);

    [DllImport("kernel32")]
    private static extern int VirtualFree(void* address, nuint bytes, int kind);
}
