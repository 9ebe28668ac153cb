using System.Runtime.InteropServices;

namespace Inspector.Analysis.Heap;

/// <summary>Arrays with an entry for each object. Faulting them in by small pages takes nearly as long as the search, so Linux is asked for large ones.</summary>
internal static class LargeArray
{
    private const int LargePageBytes = 2 * 1024 * 1024, AdviseLargePages = 14, WorthCollecting = 4_000_000;

    public static unsafe T[] Of<T>(int length) where T : unmanaged
    {
        // So that this takes the pages of arrays that an earlier step is done with. At 30 million objects, that saves a fifth of the memory.
        if (length > WorthCollecting) GC.Collect();
        var array = new T[length];
        fixed (T* first = array)
        {
            var (start, end) = (((nint)first + LargePageBytes - 1) & -LargePageBytes, (nint)(first + length) & -LargePageBytes);
            if (OperatingSystem.IsLinux() && end > start) _ = madvise(start, end - start, AdviseLargePages);
        }

        return array;
    }

    [DllImport("libc")]
    private static extern int madvise(nint start, nint bytes, int advice);
}
