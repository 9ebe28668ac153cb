using System.Globalization;
using System.Runtime.InteropServices;

namespace Inspector.Agent.Runtime;

/// <summary>What "ulimit" allows, where going past it would end the process. Each is null without such a limit, and where the system does not tell.</summary>
internal static unsafe class ProcessLimits
{
    private const int FileSize = 1, LinuxAddressSpace = 9;

    /// <summary>The bytes that it may still reserve.</summary>
    public static long? AddressSpaceLeft() => OperatingSystem.IsLinux() && Of(LinuxAddressSpace) is { } limit && File.Exists("/proc/self/statm")
        ? limit - (long.Parse(File.ReadAllText("/proc/self/statm").Split(' ')[0], CultureInfo.InvariantCulture) * Environment.SystemPageSize)
        : null;

    /// <summary>The size of a file that it writes.</summary>
    public static long? FileBytes() => Of(FileSize);

    private static long? Of(int resource)
    {
        var limits = stackalloc long[2];
        return !OperatingSystem.IsWindows() && Environment.Is64BitProcess && getrlimit(resource, limits) == 0 && limits[0] is >= 0 and < long.MaxValue ? limits[0] : null;
    }

    [DllImport("libc")]
    private static extern int getrlimit(int resource, long* limits);
}
