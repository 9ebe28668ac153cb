using System.Runtime.InteropServices;

namespace Inspector.Agent.Probes.Reading;

/// <summary>
/// A reference may point just past its buffer, and a span at memory that the method has freed. Reading there would end
/// the app, so Linux is asked first: it reads a signal mask before it notices that the request is none that it knows.
/// </summary>
internal static unsafe class MappedMemory
{
    private const int SmallestPage = 4096, NoSuchRequest = -1, MaskBytes = 8, BadAddress = 14;

    // The number of rt_sigprocmask, or 0 where there is nobody to ask.
    private static readonly nint SetMask = !OperatingSystem.IsLinux() ? 0 : RuntimeInformation.ProcessArchitecture switch { Architecture.X64 => 14, Architecture.Arm64 => 135, _ => 0 };

    public static bool Holds(ref byte start, long bytes)
    {
        if (bytes == 0 || SetMask == 0) return true;
        fixed (byte* first = &start)
        {
            for (var page = (nuint)first & ~(nuint)(SmallestPage - 1); page <= (nuint)first + (nuint)(bytes - 1); page += SmallestPage)
            {
                if (page == 0 || (syscall(SetMask, NoSuchRequest, page, 0, MaskBytes) < 0 && Marshal.GetLastPInvokeError() == BadAddress)) return false;
            }

            return (nuint)first + (nuint)bytes > (nuint)first;
        }
    }

    [DllImport("libc", SetLastError = true)]
    private static extern nint syscall(nint number, nint how, nuint mask, nint previous, nint maskBytes);
}
