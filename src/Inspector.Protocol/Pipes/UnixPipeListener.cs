using System.Net.Sockets;
using System.Runtime.Versioning;
using System.Text;

namespace Inspector.Protocol;

[UnsupportedOSPlatform("windows")]
internal sealed class UnixPipeListener : PipeListener
{
    // sun_path holds 108 bytes on Linux and 104 on macOS, with the final zero.
    private const int MaxPathBytes = 103;

    private readonly Socket _socket = new(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
    private int _closed;

    public UnixPipeListener(string name)
    {
        Endpoint = Path.GetFullPath(Path.Combine(Path.GetTempPath(), name));
        if (Encoding.UTF8.GetByteCount(Endpoint) > MaxPathBytes || !Posix.CanWrite(Path.GetTempPath())) Endpoint = "/tmp/" + name;

        // Nobody can connect before Listen, so the file is private by the time that anyone could.
        _socket.Bind(new UnixDomainSocketEndPoint(Endpoint));
        File.SetUnixFileMode(Endpoint, UnixFileMode.UserRead | UnixFileMode.UserWrite);
        _socket.Listen(Limits.Connections);
    }

    public override string Endpoint { get; }

    public override PipeCaller? Accept()
    {
        while (Volatile.Read(ref _closed) == 0)
        {
            var caller = _socket.Accept();

            // File modes do not stop root, and some systems ignore them on sockets.
            if (Volatile.Read(ref _closed) == 0 && Posix.PeerOf(caller) is var (pid, uid) && uid == Posix.CurrentUser)
                return new PipeCaller(new SocketTransport(caller), pid);
            caller.Dispose();
        }

        _socket.Dispose();
        return null;
    }

    protected override void Close()
    {
        if (Interlocked.Exchange(ref _closed, 1) != 0) return;

        // A last caller wakes Accept. Disposing the socket under it would throw, which the app's first-chance handlers would hear.
        try
        {
            using var waker = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified) { Blocking = false };
            waker.Connect(new UnixDomainSocketEndPoint(Endpoint));
        }
        catch (SocketException)
        {
            _socket.Dispose();
        }

        File.Delete(Endpoint);
    }
}
