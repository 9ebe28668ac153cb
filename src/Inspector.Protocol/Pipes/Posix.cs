using System.Net.Sockets;
using System.Runtime.InteropServices;
using System.Text;

namespace Inspector.Protocol;

/// <summary>What .NET has no API for, on Linux and macOS.</summary>
public static class Posix
{
    private const int WriteAccess = 2, TerminateSignal = 15;
    private const int LinuxSocketLevel = 1, LinuxPeerCredentials = 17;
    private const int MacLocalLevel = 0, MacPeerCredentials = 1, MacPeerPid = 2;
    private const int CurrentDirectory = -100, StatxOwners = 0x18, StatxUidOffset = 20, StatxBytes = 256;

    public static uint CurrentUser => geteuid();

    /// <summary>The file's owner, or null where the system does not tell: only Linux has a call with one layout everywhere.</summary>
    public static (uint User, uint Group)? OwnerOf(string path)
    {
        var status = new byte[StatxBytes];
        try
        {
            return statx(CurrentDirectory, Terminated(path), 0, StatxOwners, status) == 0
                ? (BitConverter.ToUInt32(status, StatxUidOffset), BitConverter.ToUInt32(status, StatxUidOffset + sizeof(uint)))
                : null;
        }
        catch (EntryPointNotFoundException)
        {
            return null;
        }
    }

    /// <summary>Asks a process to end, as the kill command does. False if it has gone.</summary>
    public static bool Terminate(int pid) => kill(pid, TerminateSignal) == 0;

    /// <summary>A variable as the runtime's native code sees it. What an app sets through .NET changes only a copy.</summary>
    public static string? StartingVariable(string name) => Marshal.PtrToStringUTF8(getenv(Terminated(name)));

    internal static bool CanWrite(string path) => access(Terminated(path), WriteAccess) == 0;

    /// <summary>Who is at the other end, as the kernel saw it. Null where the caller has left and the system has forgotten.</summary>
    internal static (int Pid, uint Uid)? PeerOf(Socket socket)
    {
        // The user is the second word of both Linux's ucred and macOS's xucred.
        var credentials = new byte[128];
        try
        {
            if (OperatingSystem.IsLinux())
            {
                socket.GetRawSocketOption(LinuxSocketLevel, LinuxPeerCredentials, credentials);
            }
            else
            {
                socket.GetRawSocketOption(MacLocalLevel, MacPeerCredentials, credentials);
                socket.GetRawSocketOption(MacLocalLevel, MacPeerPid, credentials.AsSpan(0, sizeof(int)));
            }
        }
        catch (SocketException)
        {
            return null;
        }

        return (BitConverter.ToInt32(credentials, 0), BitConverter.ToUInt32(credentials, sizeof(int)));
    }

    private static byte[] Terminated(string path) => Encoding.UTF8.GetBytes(path + "\0");

    [DllImport("libc")]
    private static extern uint geteuid();

    [DllImport("libc")]
    private static extern nint getenv(byte[] name);

    [DllImport("libc")]
    private static extern int kill(int pid, int signal);

    [DllImport("libc")]
    private static extern int access(byte[] path, int mode);

    [DllImport("libc")]
    private static extern int statx(int directory, byte[] path, int flags, uint mask, [Out] byte[] status);
}
