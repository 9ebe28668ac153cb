using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Inspector.Agent.Network.Bodies;

/// <summary>Turns copied bytes into what a person can read, on a feed's thread.</summary>
internal static class BodyDecoder
{
    private static readonly string CutNote = $"Only the first {Limits.BodyBytes / 1024} KiB are kept.";

    public static CapturedBody Describe(ReadOnlyMemory<byte> bytes, long size, BodyFormat format, string? shortfall)
    {
        var body = new CapturedBody { Size = size, Note = size > bytes.Length ? $"{CutNote} {shortfall}".TrimEnd() : shortfall };
        if (bytes.IsEmpty) return body.Note is null ? body with { Text = "" } : body;
        if (format.Encoding is { } encoding && !encoding.Equals("identity", StringComparison.OrdinalIgnoreCase))
        {
            if (Decompression.Undo(bytes, encoding) is not var (plain, isWhole))
                return body with { Base64 = Convert.ToBase64String(bytes.Span), Note = $"It could not be decompressed as {NetworkRules.Short(encoding)}. {body.Note}".TrimEnd() };

            // A decompressor stops at its format's end, so the app's may never have asked for the stream's.
            body = body with { Decoded = encoding, Note = plain.Length > Limits.BodyBytes ? CutNote : isWhole ? null : body.Note };
            bytes = plain[..Math.Min(plain.Length, Limits.BodyBytes)];
        }

        if (TextOf(bytes.Span, format.Type ?? "", isWhole: body.Note is null) is not { } text) return body with { Base64 = Convert.ToBase64String(bytes.Span) };
        var shown = Credentials.Body(text, format.Type ?? "");
        return body with { Text = shown, Secret = shown == text ? null : text };
    }

    // By the bytes, since servers often name no type, or a wrong one. A cut may fall inside a character.
    private static string? TextOf(ReadOnlySpan<byte> bytes, string type, bool isWhole)
    {
        var charset = type.Split(';').Select(part => part.Trim().ToLowerInvariant()).FirstOrDefault(part => part.StartsWith("charset=", StringComparison.Ordinal))?["charset=".Length..].Trim('"');
        if (charset is "utf-16" or "utf-16le" or "utf-16be") return (charset == "utf-16be" || bytes is [0xfe, 0xff, ..] ? Encoding.BigEndianUnicode : Encoding.Unicode).GetString(bytes[..(bytes.Length & ~1)]);

        if (bytes.ContainsAnyInRange((byte)'\0', (byte)'\b')) return null;
        if (charset is "iso-8859-1" or "latin1") return Encoding.Latin1.GetString(bytes);
        if (!isWhole && Rune.DecodeLastFromUtf8(bytes, out _, out var cut) == OperationStatus.NeedMoreData) bytes = bytes[..^cut];
        return Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : null;
    }
}
