using System.IO.Pipes;
using System.Net.Sockets;

namespace Inspector.Protocol;

public static class PipeClient
{
    /// <summary>Connects, and has the system confirm who is listening before a byte is sent or believed.</summary>
    /// <param name="endpoint">A socket's path, or on Windows a pipe's name.</param>
    /// <param name="pid">The process that must be listening, or null for any process of this user.</param>
    /// <exception cref="IOException">Nobody listens there, or somebody else does.</exception>
    public static ITransport Connect(string endpoint, int? pid) =>
        OperatingSystem.IsWindows() ? new StreamTransport(ConnectPipe(endpoint, pid)) : new SocketTransport(ConnectSocket(endpoint, pid));

    /// <summary>The same, for a listener that speaks another protocol than ours. On a socket, a read gives up after this time.</summary>
    public static Stream OpenStream(string endpoint, int pid, TimeSpan patience) => OperatingSystem.IsWindows()
        ? ConnectPipe(endpoint, pid)
        : new NetworkStream(ConnectSocket(endpoint, pid), ownsSocket: true) { ReadTimeout = (int)patience.TotalMilliseconds };

    private static Socket ConnectSocket(string path, int? pid)
    {
        var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified) { SendTimeout = Limits.AttachSeconds * 1000 };
        try
        {
            socket.Connect(new UnixDomainSocketEndPoint(path));
        }
        catch (SocketException error)
        {
            socket.Dispose();
            throw new IOException($"Cannot connect to {path}: {error.SocketErrorCode}.", error);
        }

        return Confirm(socket, path, Posix.PeerOf(socket) is var (listener, uid) && uid == Posix.CurrentUser ? listener : null, pid);
    }

    private static NamedPipeClientStream ConnectPipe(string name, int? pid)
    {
        var pipe = new NamedPipeClientStream(".", name, PipeDirection.InOut, PipeOptions.CurrentUserOnly | PipeOptions.Asynchronous);
        try
        {
            pipe.Connect(TimeSpan.FromSeconds(Limits.AttachSeconds));
        }
        catch (Exception error) when (error is TimeoutException or UnauthorizedAccessException)
        {
            pipe.Dispose();
            throw new IOException($"Cannot connect to the pipe {name}: {error.Message}", error);
        }

        return Confirm(pipe, name, Win32.ServerOf(pipe), pid);
    }

    private static T Confirm<T>(T connection, string endpoint, int? listener, int? pid) where T : IDisposable
    {
        if (listener is not null && listener == (pid ?? listener)) return connection;

        connection.Dispose();
        throw new IOException($"{endpoint} belongs to another {(listener is null ? "user" : "process")}.");
    }
}
