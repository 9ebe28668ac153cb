using System.Buffers.Binary;
using System.Text;

namespace Inspector.Export;

/// <summary>One field of a protobuf message: a number's bits, or else bytes. The default stands for one that is absent.</summary>
internal readonly record struct Protobuf(int Number, ulong Bits, ReadOnlyMemory<byte> Bytes)
{
    private const int Varint = 0, Fixed64 = 1, Delimited = 2, Fixed32 = 5;

    public string Text => Encoding.UTF8.GetString(Bytes.Span);

    /// <summary>The last field of this number in the message that it holds.</summary>
    public Protobuf this[int number] => Fields().LastOrDefault(field => field.Number == number);

    public static Protobuf Message(ReadOnlyMemory<byte> bytes) => new(0, 0, bytes);

    /// <summary>Those of the message that it holds, up to the first that is damaged.</summary>
    public IEnumerable<Protobuf> Fields()
    {
        for (var rest = Bytes; ReadVarint(ref rest) is { } tag;)
        {
            var (number, type) = ((int)(tag >> 3), (int)(tag & 7));
            if ((type is Varint or Delimited ? ReadVarint(ref rest) : 0) is not { } bits) yield break;
            var length = type switch { Varint => 0UL, Fixed64 => 8UL, Fixed32 => 4UL, Delimited => bits, _ => ulong.MaxValue };
            if (length > (ulong)rest.Length) yield break;

            var bytes = rest[..(int)length];
            rest = rest[(int)length..];
            yield return type switch
            {
                Fixed64 => new(number, BinaryPrimitives.ReadUInt64LittleEndian(bytes.Span), default),
                Fixed32 => new(number, BinaryPrimitives.ReadUInt32LittleEndian(bytes.Span), default),
                Delimited => new(number, 0, bytes),
                _ => new(number, bits, default),
            };
        }
    }

    private static ulong? ReadVarint(ref ReadOnlyMemory<byte> rest)
    {
        ulong value = 0;
        for (var shift = 0; shift < 64 && !rest.IsEmpty; shift += 7)
        {
            var next = rest.Span[0];
            rest = rest[1..];
            value |= (ulong)(next & 0x7f) << shift;
            if (next < 0x80) return value;
        }

        return null;
    }
}
