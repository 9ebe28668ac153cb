using System.Buffers;
using System.Net.WebSockets;

namespace Inspector.Protocol;

/// <summary>One binary WebSocket message per frame.</summary>
public sealed class WebSocketTransport(WebSocket socket) : ITransport
{
    private const int ReadBytes = 4096;
    private static readonly TimeSpan Goodbye = TimeSpan.FromSeconds(1);

    public ReadOnlyMemory<byte>? Receive(int maxBytes)
    {
        var frame = new ArrayBufferWriter<byte>();
        try
        {
            while (true)
            {
                var part = socket.ReceiveAsync(frame.GetMemory(ReadBytes), CancellationToken.None).AsTask().GetAwaiter().GetResult();
                if (part.MessageType == WebSocketMessageType.Close) return null;
                frame.Advance(part.Count);
                if (frame.WrittenCount > maxBytes) throw FramedTransport.TooLong(maxBytes);
                if (part.EndOfMessage) return frame.WrittenMemory;
            }
        }
        catch (Exception error) when (IsGone(error))
        {
            return null;
        }
    }

    public bool TrySend(ReadOnlyMemory<byte> frame) =>
        TryWithin(TimeSpan.FromSeconds(Limits.StalledClientSeconds), stop => socket.SendAsync(frame, WebSocketMessageType.Binary, true, stop).AsTask());

    public void Dispose()
    {
        // After an orderly close the peer answers, which ends a blocked receive without losing what was last sent.
        if (!TryWithin(Goodbye, stop => socket.CloseOutputAsync(WebSocketCloseStatus.NormalClosure, null, stop))) socket.Abort();
    }

    private static bool TryWithin(TimeSpan limit, Func<CancellationToken, Task> action)
    {
        using var timeout = new CancellationTokenSource(limit);
        try
        {
            action(timeout.Token).GetAwaiter().GetResult();
            return true;
        }
        catch (Exception error) when (IsGone(error))
        {
            return false;
        }
    }

    private static bool IsGone(Exception error) =>
        error is WebSocketException or IOException or OperationCanceledException or ObjectDisposedException;
}
