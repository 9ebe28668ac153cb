using System.Buffers;
using MessagePack;

namespace Inspector.Protocol;

public static class PacketCodec
{
    public static ReadOnlyMemory<byte> Encode(Packet packet) => Encode(packet, new ArrayBufferWriter<byte>());

    internal static ReadOnlyMemory<byte> Encode(Packet packet, ArrayBufferWriter<byte> buffer) =>
        Body.Encode((ref MessagePackWriter writer) => WireCodec.Write(ref writer, packet), buffer).Bytes;

    /// <exception cref="InvalidDataException">The bytes are not exactly one packet.</exception>
    public static Packet Decode(ReadOnlyMemory<byte> bytes)
    {
        try
        {
            CheckShape(bytes);
            var reader = new MessagePackReader(bytes);
            return WireCodec.ReadPacket(ref reader);
        }
        // Skipping a value whose length overflows an int is reported as a bad argument.
        catch (Exception error) when (IsMalformed(error) || error is ArgumentOutOfRangeException)
        {
            throw new InvalidDataException($"The frame holds no valid packet: {error.Message}", error);
        }
    }

    /// <summary>Whether this is how MessagePack's reader reports bytes that do not fit what was asked of it.</summary>
    public static bool IsMalformed(Exception error) => error is MessagePackSerializationException or EndOfStreamException or OverflowException;

    // Readers recurse, and a stack overflow would end the app. So nesting is measured first, without recursion.
    private static void CheckShape(ReadOnlyMemory<byte> bytes)
    {
        var reader = new MessagePackReader(bytes);
        var left = new long[Limits.PacketDepth + 1];
        left[0] = 1;
        for (var depth = 0; depth >= 0;)
        {
            if (left[depth]-- == 0)
            {
                depth--;
                continue;
            }

            var type = reader.NextMessagePackType;
            if (type is not (MessagePackType.Array or MessagePackType.Map))
                reader.Skip();
            else if (depth == Limits.PacketDepth)
                throw new MessagePackSerializationException($"It nests deeper than {Limits.PacketDepth} levels.");
            else
                left[++depth] = type == MessagePackType.Array ? reader.ReadArrayHeader() : 2L * reader.ReadMapHeader();
        }

        if (!reader.End) throw new MessagePackSerializationException("Bytes follow its end.");
    }
}
