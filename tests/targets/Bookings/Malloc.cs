using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Bookings;

internal static class Malloc
{
    private const int FreeField = 8;

    /// <summary>What has been freed, and glibc keeps for later. 0 with another C library.</summary>
    public static long FreeBytes()
    {
        try
        {
            var counts = mallinfo2();
            return counts[FreeField];
        }
        catch (Exception error) when (error is DllNotFoundException or EntryPointNotFoundException)
        {
            return 0;
        }
    }

    [DllImport("libc")]
    private static extern Counts mallinfo2();

    [InlineArray(10)]
    private struct Counts
    {
        private long _first;
    }
}
