using System.Buffers.Binary;

namespace Inspector.Protocol;

/// <summary>Frames over a byte stream: a length in four bytes, little-endian, then that many bytes.</summary>
public abstract class FramedTransport : ITransport
{
    private const int HeaderBytes = sizeof(uint);
    private const int FirstBufferBytes = 64 * 1024, KeptBytes = Limits.BulkChunkBytes + 1024;

    private readonly byte[] _header = new byte[HeaderBytes];
    private byte[] _sent = [];

    public ReadOnlyMemory<byte>? Receive(int maxBytes)
    {
        var got = Fill(_header);
        if (got == 0) return null;
        if (got < HeaderBytes) throw new InvalidDataException("The stream ended inside a frame's header.");

        var length = BinaryPrimitives.ReadUInt32LittleEndian(_header);
        if (length > maxBytes) throw TooLong(maxBytes);

        // The buffer grows with what has really arrived, so a header alone claims little memory.
        var frame = new byte[Math.Min(length, FirstBufferBytes)];
        for (got = 0; got < length;)
        {
            if (got == frame.Length) Array.Resize(ref frame, (int)Math.Min(length, 4L * got));
            got += Fill(frame.AsSpan(got));
            if (got < frame.Length) throw new InvalidDataException($"The stream ended after {got} of a frame's {length} bytes.");
        }

        return frame;
    }

    public bool TrySend(ReadOnlyMemory<byte> frame)
    {
        // Large arrays bring on full collections in the app, so a run of bulk packets shares one.
        var length = HeaderBytes + frame.Length;
        var bytes = length <= _sent.Length ? _sent : length > KeptBytes ? new byte[length] : _sent = new byte[Math.Min(2 * length, KeptBytes)];
        BinaryPrimitives.WriteInt32LittleEndian(bytes, frame.Length);
        frame.Span.CopyTo(bytes.AsSpan(HeaderBytes));
        return TryWrite(bytes.AsMemory(0, length));
    }

    public void Dispose()
    {
        Close();
        GC.SuppressFinalize(this);
    }

    internal static InvalidDataException TooLong(int maxBytes) => new($"The frame is longer than the limit of {maxBytes} bytes.");

    /// <summary>Waits for some bytes. Zero means that the stream has ended, for whatever reason.</summary>
    protected abstract int Read(Span<byte> buffer);

    protected abstract bool TryWrite(ReadOnlyMemory<byte> bytes);

    protected abstract void Close();

    private int Fill(Span<byte> buffer)
    {
        var total = 0;
        for (int read; total < buffer.Length && (read = Read(buffer[total..])) > 0;) total += read;
        return total;
    }
}
