using System.Buffers;
using MessagePack;

namespace Inspector.Protocol;

/// <summary>What generated codecs need beyond MessagePack's own reader.</summary>
public static class WireReader
{
    public static ReadOnlySpan<byte> ReadName(ref MessagePackReader reader) =>
        reader.TryReadStringSpan(out var name) ? name : throw new MessagePackSerializationException("A name was expected, not nil.");

    public static IReadOnlyList<T> ReadList<T>(ref MessagePackReader reader, Decoder<T> readItem)
    {
        var items = new T[reader.ReadArrayHeader()];
        for (var i = 0; i < items.Length; i++) items[i] = readItem(ref reader);
        return items;
    }

    public static ReadOnlyMemory<byte> ReadBytes(ref MessagePackReader reader) => Contiguous(reader.ReadBytes() ?? default);

    public static Body ReadBody(ref MessagePackReader reader) => new(Contiguous(reader.ReadRaw()));

    public static Exception Missing(string what, string key) => new MessagePackSerializationException($"'{what}' needs the key '{key}'.");

    private static ReadOnlyMemory<byte> Contiguous(ReadOnlySequence<byte> bytes) => bytes.IsSingleSegment ? bytes.First : bytes.ToArray();
}
