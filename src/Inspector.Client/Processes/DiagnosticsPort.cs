using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Diagnostics.NETCore.Client;
using Microsoft.Win32.SafeHandles;

namespace Inspector.Client;

/// <summary>A runtime's diagnostics port, usable until disposed.</summary>
internal sealed class DiagnosticsPort(DiagnosticsClient client, SafeFileHandle? socket = null) : IDisposable
{
    private const int PathOnly = 0x200000, CloseOnExec = 0x80000;

    public DiagnosticsClient Client => client;

    /// <summary>Linux only. The library reads a path as a URI with options, and so would misread a space or a comma; it gets a handle's path instead.</summary>
    public static async Task<DiagnosticsPort?> AtAsync(string path, CancellationToken cancellation)
    {
        var handle = open(Encoding.UTF8.GetBytes(path + "\0"), PathOnly | CloseOnExec);
        if (handle < 0) return null;
        var socket = new SafeFileHandle(handle, ownsHandle: true);
        return new((await DiagnosticsClientConnector.FromDiagnosticPort($"/proc/self/fd/{handle},connect", cancellation).ConfigureAwait(false)).Instance, socket);
    }

    public void Dispose() => socket?.Dispose();

    [DllImport("libc")]
    private static extern int open(byte[] path, int flags);
}
