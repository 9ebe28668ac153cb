using System.Runtime.InteropServices;

namespace Inspector.Native;

/// <summary>Reads from addresses that may be no addresses at all. The system does the copying, and fails where we would fault.</summary>
internal readonly unsafe struct SafeMemory(int readEnd, int writeEnd, nint* remembered) : IDisposable
{
    /// <summary>Room for pairs of an address and its word.</summary>
    public const int MemoWords = 2 * 2048;

    private const int CloseOnExec = 0x80000;
    private const nuint FirstMapped = 0x10000;

    /// <summary>Without a file descriptor to spare, every read gives 0.</summary>
    /// <param name="memo">Null, or <see cref="MemoWords"/> zeros in which to remember what was read. Threads in the same code ask for much the same.</param>
    public static SafeMemory Open(nint* memo = null)
    {
        if (OperatingSystem.IsWindows()) return new(-1, -1, memo);
        var ends = stackalloc int[2];
        return (OperatingSystem.IsLinux() ? pipe2(ends, CloseOnExec) : pipe(ends)) == 0 ? new(ends[0], ends[1], memo) : new(-1, -1, memo);
    }

    /// <summary>0 where the address is not aligned, or cannot be read.</summary>
    public nint Word(nint address)
    {
        if ((nuint)address < FirstMapped || (address & (sizeof(nint) - 1)) != 0) return 0;
        if (remembered is null) return Read(address);

        var pair = remembered + (((address >> 2) ^ (address >> 14)) & (MemoWords - 2));
        if (pair[0] != address) (pair[0], pair[1]) = (address, Read(address));
        return pair[1];
    }

    public void Dispose()
    {
        if (OperatingSystem.IsWindows() || readEnd < 0) return;
        _ = close(readEnd);
        _ = close(writeEnd);
    }

    private nint Read(nint address)
    {
        nint word = 0;
        if (OperatingSystem.IsWindows()) return ReadProcessMemory(-1, address, &word, sizeof(nint), null) != 0 ? word : 0;
        return write(writeEnd, address, sizeof(nint)) == sizeof(nint) && read(readEnd, &word, sizeof(nint)) == sizeof(nint) ? word : 0;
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
