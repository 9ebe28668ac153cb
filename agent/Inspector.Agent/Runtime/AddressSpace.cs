using System.Globalization;
using System.Runtime.InteropServices;

namespace Inspector.Agent.Runtime;

internal static unsafe class AddressSpace
{
    private const int LinuxResource = 9;

    /// <summary>The bytes that "ulimit -v" still lets the process reserve. Null without such a limit, and where the system does not tell.</summary>
    public static long? Left()
    {
        var limits = stackalloc long[2];
        if (!OperatingSystem.IsLinux() || !Environment.Is64BitProcess || getrlimit(LinuxResource, limits) != 0 || limits[0] < 0 || !File.Exists("/proc/self/statm")) return null;
        return limits[0] - (long.Parse(File.ReadAllText("/proc/self/statm").Split(' ')[0], CultureInfo.InvariantCulture) * Environment.SystemPageSize);
    }

    [DllImport("libc")]
    private static extern int getrlimit(int resource, long* limits);
}
