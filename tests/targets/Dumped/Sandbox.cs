using System.ComponentModel;
using System.Runtime.InteropServices;

namespace Dumped;

/// <summary>Gives up ptrace for this process and its children, as a container's seccomp profile may.</summary>
internal static class Sandbox
{
    private const int NoNewPrivileges = 38, SetFilter = 1, AllThreads = 1;

    public static void ForbidPtrace()
    {
        var (ptrace, seccomp) = RuntimeInformation.ProcessArchitecture == Architecture.Arm64 ? (117u, 277) : (101u, 317);

        // Load the call's number; if it is ptrace, fail with EPERM; else allow it.
        ulong[] steps = [Step(0x20, 0, 0), Step(0x15, 1, ptrace), Step(0x06, 0, 0x00050001), Step(0x06, 0, 0x7fff0000)];
        var pinned = GCHandle.Alloc(steps, GCHandleType.Pinned);
        if (prctl(NoNewPrivileges, 1, 0, 0, 0) != 0 || syscall(seccomp, SetFilter, AllThreads, [steps.Length, pinned.AddrOfPinnedObject()]) != 0) throw new Win32Exception();
        pinned.Free();
    }

    private static ulong Step(ulong code, ulong skipIfFalse, ulong operand) => code | (skipIfFalse << 24) | (operand << 32);

    [DllImport("libc", SetLastError = true)]
    private static extern int prctl(int option, nint second, nint third, nint fourth, nint fifth);

    [DllImport("libc", SetLastError = true)]
    private static extern nint syscall(nint number, nint operation, nint flags, nint[] program);
}
