using System.Runtime.InteropServices;

namespace Inspector.Native;

/// <summary>Reads from addresses that may be no addresses at all. The system does the copying, and fails where we would fault.</summary>
internal readonly unsafe struct SafeMemory(int readEnd, int writeEnd) : IDisposable
{
    private const int CloseOnExec = 0x80000;
    private const nuint FirstMapped = 0x10000;

    /// <summary>Without a file descriptor to spare, every read gives 0.</summary>
    public static SafeMemory Open()
    {
        if (OperatingSystem.IsWindows()) return new(-1, -1);
        var ends = stackalloc int[2];
        return (OperatingSystem.IsLinux() ? pipe2(ends, CloseOnExec) : pipe(ends)) == 0 ? new(ends[0], ends[1]) : new(-1, -1);
    }

    /// <summary>0 where the address is not aligned, or cannot be read.</summary>
    public nint Word(nint address)
    {
        nint word = 0;
        if ((nuint)address < FirstMapped || (address & (sizeof(nint) - 1)) != 0) return 0;
        if (OperatingSystem.IsWindows()) return ReadProcessMemory(-1, address, &word, sizeof(nint), null) != 0 ? word : 0;
        return write(writeEnd, address, sizeof(nint)) == sizeof(nint) && read(readEnd, &word, sizeof(nint)) == sizeof(nint) ? word : 0;
    }

    public void Dispose()
    {
        if (OperatingSystem.IsWindows() || readEnd < 0) return;
        _ = close(readEnd);
        _ = close(writeEnd);
    }

    [DllImport("libc")]
    private static extern int pipe(int* ends);

    [DllImport("libc")]
    private static extern int pipe2(int* ends, int flags);

    [DllImport("libc")]
    private static extern nint write(int file, nint from, nint bytes);

    [DllImport("libc")]
    private static extern nint read(int file, void* to, nint bytes);

    [DllImport("libc")]
    private static extern int close(int file);

    [DllImport("kernel32")]
    private static extern int ReadProcessMemory(nint process, nint from, void* to, nint bytes, nint* copied);
}
