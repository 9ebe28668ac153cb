using System.Net.Sockets;

namespace Inspector.Protocol;

/// <summary>
/// Frames over a Unix domain socket, which is what a named pipe is outside Windows. The socket stays in blocking mode,
/// so no call needs the thread pool; and an ordinary end throws nothing, which the app's first-chance handlers would hear.
/// </summary>
public sealed class SocketTransport : FramedTransport
{
    private readonly Socket _socket;
    private readonly object _lock = new();
    private int _calls;
    private bool _closed;

    public SocketTransport(Socket socket)
    {
        _socket = socket;
        _socket.SendTimeout = Limits.StalledClientSeconds * 1000;
    }

    protected override int Read(Span<byte> buffer)
    {
        if (!TryEnter()) return 0;
        try
        {
            return _socket.Receive(buffer, SocketFlags.None, out _);
        }
        finally
        {
            Leave();
        }
    }

    protected override bool TryWrite(ReadOnlyMemory<byte> bytes)
    {
        if (!TryEnter()) return false;
        try
        {
            return _socket.Send(bytes.Span, SocketFlags.None, out _) == bytes.Length;
        }
        finally
        {
            Leave();
        }
    }

    protected override void Close()
    {
        lock (_lock)
        {
            if (_closed) return;
            _closed = true;
            _calls++;
        }

        try
        {
            // Wakes the calls that are blocked; the last of them to leave disposes the socket.
            _socket.Shutdown(SocketShutdown.Both);
        }
        catch (SocketException)
        {
            // macOS reports a peer that has already left. Nothing is blocked on such a socket.
        }
        finally
        {
            Leave();
        }
    }

    private bool TryEnter()
    {
        lock (_lock)
        {
            if (!_closed) _calls++;
            return !_closed;
        }
    }

    private void Leave()
    {
        lock (_lock)
        {
            if (--_calls == 0 && _closed) _socket.Dispose();
        }
    }
}
