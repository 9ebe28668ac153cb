using System.Buffers;
using MessagePack;

namespace Inspector.Protocol;

public delegate void Encoder(ref MessagePackWriter writer);

public delegate T Decoder<out T>(ref MessagePackReader reader);

/// <summary>One encoded MessagePack value. A packet carries it unread, so that a host can forward what it does not know.</summary>
public sealed class Body(ReadOnlyMemory<byte> bytes)
{
    public static Body EmptyMap { get; } = new(new[] { MessagePackCode.MinFixMap });

    public ReadOnlyMemory<byte> Bytes => bytes;

    public static Body Encode(Encoder encode) => Encode(encode, new ArrayBufferWriter<byte>());

    /// <summary>The result lasts until the buffer is used again.</summary>
    internal static Body Encode(Encoder encode, ArrayBufferWriter<byte> buffer)
    {
        buffer.ResetWrittenCount();
        var writer = new MessagePackWriter(buffer);
        encode(ref writer);
        writer.Flush();
        return new Body(buffer.WrittenMemory);
    }

    public T Decode<T>(Decoder<T> decode)
    {
        var reader = new MessagePackReader(bytes);
        return decode(ref reader);
    }
}
