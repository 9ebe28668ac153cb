using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Inspector.Client;

/// <summary>
/// A folder in the file system of a container's process, held open. A link in there would be followed in our own file system,
/// and could make us write anywhere. So each step is opened by itself and must be no link, and files are reached through the handle.
/// </summary>
[SupportedOSPlatform("linux")]
internal sealed class GuestFolder(SafeFileHandle handle) : IDisposable
{
    private const int PathOnly = 0x200000, CloseOnExec = 0x80000;
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    private static readonly (int Folder, int NoLink) Flags = RuntimeInformation.ProcessArchitecture is Architecture.X64 or Architecture.X86 ? (0x10000, 0x20000) : (0x4000, 0x8000);

    /// <summary>Our way to it.</summary>
    public string Path => $"/proc/self/fd/{handle.DangerousGetHandle()}";

    /// <exception cref="IOException">A step is missing, closed to us or a link.</exception>
    public static GuestFolder Open(int pid, string path)
    {
        var folder = At($"/proc/{pid}/root", path, 0);
        foreach (var step in path.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            using var outer = folder;
            folder = step == ".." ? throw new IOException($"{path} leads upwards") : At($"{outer.Path}/{step}", path, Flags.NoLink);
        }

        return folder;
    }

    /// <summary>A folder in this one that only this user can enter, made if need be.</summary>
    /// <exception cref="IOException">It cannot be made, or someone else has made it.</exception>
    public GuestFolder Private(string name)
    {
        var mode = File.GetUnixFileMode(Path);
        if (mode.HasFlag(UnixFileMode.OtherWrite) && !mode.HasFlag(UnixFileMode.StickyBit)) throw new IOException("other users could replace what is put there");
        var made = mkdir(Terminated($"{Path}/{name}"), (int)OwnerOnly) == 0 ? null : Marshal.GetLastPInvokeErrorMessage();
        if (made is not null && !System.IO.Path.Exists($"{Path}/{name}")) throw new IOException(made);

        var inner = At($"{Path}/{name}", name, Flags.NoLink);
        if (Posix.OwnerOf(inner.Path)?.User == Posix.CurrentUser && (File.GetUnixFileMode(inner.Path) & (UnixFileMode.GroupWrite | UnixFileMode.OtherWrite)) == 0) return inner;
        inner.Dispose();
        throw new IOException($"{name} is there already, and not this user's alone");
    }

    public void Dispose() => handle.Dispose();

    private static GuestFolder At(string way, string name, int flags) => open(Terminated(way), PathOnly | CloseOnExec | Flags.Folder | flags) is >= 0 and var opened
        ? new(new SafeFileHandle(opened, ownsHandle: true))
        : throw new IOException($"{name} cannot be opened as a folder, without following a link: {Marshal.GetLastPInvokeErrorMessage()}");

    private static byte[] Terminated(string path) => Encoding.UTF8.GetBytes(path + "\0");

    [DllImport("libc", SetLastError = true)]
    private static extern int open(byte[] path, int flags);

    [DllImport("libc", SetLastError = true)]
    private static extern int mkdir(byte[] path, int mode);
}
