using System.IO.Pipes;
using System.Net.Sockets;

namespace Inspector.Protocol;

public static class PipeClient
{
    /// <summary>Connects, and has the system confirm who is listening before a byte is sent or believed.</summary>
    /// <param name="endpoint">A socket's path, or on Windows a pipe's name.</param>
    /// <param name="pid">The process that must be listening, or null for any process of this user.</param>
    /// <exception cref="IOException">Nobody listens there, or somebody else does.</exception>
    public static ITransport Connect(string endpoint, int? pid)
    {
        var (transport, listener) = OperatingSystem.IsWindows() ? ConnectPipe(endpoint) : ConnectSocket(endpoint);
        if (listener is not null && listener == (pid ?? listener)) return transport;

        transport.Dispose();
        throw new IOException($"{endpoint} belongs to another {(listener is null ? "user" : "process")}.");
    }

    private static (ITransport, int?) ConnectSocket(string path)
    {
        var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified) { SendTimeout = Limits.AttachSeconds * 1000 };
        try
        {
            socket.Connect(new UnixDomainSocketEndPoint(path));
            return (new SocketTransport(socket), Posix.PeerOf(socket) is var (pid, uid) && uid == Posix.CurrentUser ? pid : null);
        }
        catch (SocketException error)
        {
            socket.Dispose();
            throw new IOException($"Cannot connect to {path}: {error.SocketErrorCode}.", error);
        }
    }

    private static (ITransport, int?) ConnectPipe(string name)
    {
        var pipe = new NamedPipeClientStream(".", name, PipeDirection.InOut, PipeOptions.CurrentUserOnly | PipeOptions.Asynchronous);
        try
        {
            pipe.Connect(TimeSpan.FromSeconds(Limits.AttachSeconds));
            return (new StreamTransport(pipe), Win32.ServerOf(pipe));
        }
        catch (Exception error) when (error is TimeoutException or UnauthorizedAccessException)
        {
            pipe.Dispose();
            throw new IOException($"Cannot connect to the pipe {name}: {error.Message}", error);
        }
    }
}
