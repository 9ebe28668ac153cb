using System.IO.Pipes;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Inspector.Protocol;

/// <summary>The process at the other end of a pipe; 0 where Windows does not tell.</summary>
internal static class Win32
{
    public static int ClientOf(PipeStream pipe) => GetNamedPipeClientProcessId(pipe.SafePipeHandle, out var pid) ? pid : 0;

    public static int ServerOf(PipeStream pipe) => GetNamedPipeServerProcessId(pipe.SafePipeHandle, out var pid) ? pid : 0;

    [DllImport("kernel32")]
    private static extern bool GetNamedPipeClientProcessId(SafePipeHandle pipe, out int pid);

    [DllImport("kernel32")]
    private static extern bool GetNamedPipeServerProcessId(SafePipeHandle pipe, out int pid);
}
