using System.Buffers;
using System.Runtime.InteropServices;
using MessagePack;

namespace Inspector.Protocol;

/// <summary>A .NET string may hold half a surrogate pair, which UTF-8 cannot. Such a string travels as UTF-16LE in extension 1.</summary>
public static class WireText
{
    private const sbyte Utf16Extension = 1;

    public static void Write(ref MessagePackWriter writer, string text)
    {
        if (IsWellFormed(text))
        {
            writer.Write(text);
            return;
        }

        var bytes = MemoryMarshal.AsBytes(text.AsSpan());
        writer.WriteExtensionFormatHeader(new ExtensionHeader(Utf16Extension, bytes.Length));
        writer.WriteRaw(bytes);
    }

    public static string Read(ref MessagePackReader reader)
    {
        if (reader.NextMessagePackType != MessagePackType.Extension)
            return reader.ReadString() ?? throw new MessagePackSerializationException("Text was expected, not nil.");

        var extension = reader.ReadExtensionFormat();
        return extension.TypeCode == Utf16Extension && extension.Data.Length % 2 == 0
            ? new string(MemoryMarshal.Cast<byte, char>(extension.Data.ToArray()))
            : throw new MessagePackSerializationException($"Text was expected, not extension {extension.TypeCode}.");
    }

    private static bool IsWellFormed(string text)
    {
        for (var i = 0; i < text.Length; i++)
        {
            if (!char.IsSurrogate(text[i])) continue;
            if (!char.IsSurrogatePair(text, i)) return false;
            i++;
        }

        return true;
    }
}
