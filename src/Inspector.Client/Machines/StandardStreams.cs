namespace Inspector.Client;

/// <summary>Frames over a program's standard input and output.</summary>
internal sealed class StandardStreams(Stream incoming, Stream outgoing) : FramedTransport
{
    protected override int Read(Span<byte> buffer)
    {
        try
        {
            return incoming.Read(buffer);
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            return 0;
        }
    }

    protected override bool TryWrite(ReadOnlyMemory<byte> bytes)
    {
        try
        {
            outgoing.Write(bytes.Span);
            outgoing.Flush();
            return true;
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            return false;
        }
    }

    // The other end then exits, which ends the reading.
    protected override void Close()
    {
        try
        {
            outgoing.Dispose();
        }
        catch (IOException)
        {
            // It has gone already.
        }
    }
}
