namespace Inspector.Protocol;

/// <summary>Frames over a duplex stream, such as a Windows named pipe.</summary>
public sealed class StreamTransport(Stream stream) : FramedTransport
{
    protected override int Read(Span<byte> buffer)
    {
        try
        {
            return stream.Read(buffer);
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException or OperationCanceledException)
        {
            return 0;
        }
    }

    protected override bool TryWrite(ReadOnlyMemory<byte> bytes)
    {
        try
        {
            return stream.WriteAsync(bytes).AsTask().Wait(TimeSpan.FromSeconds(Limits.StalledClientSeconds));
        }
        catch (Exception error) when (error is AggregateException or IOException or ObjectDisposedException)
        {
            return false;
        }
    }

    protected override void Close() => stream.Dispose();
}
