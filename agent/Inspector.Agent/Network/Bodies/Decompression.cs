using System.IO.Compression;
using System.Runtime.CompilerServices;

namespace Inspector.Agent.Network.Bodies;

/// <summary>Undoes a Content-Encoding, up to one byte past the limit, so a small body that would swell without end costs no more than another.</summary>
internal static class Decompression
{
    /// <summary>Null for an unknown encoding, and for bytes that are not in it. It is whole if the format itself has come to its end.</summary>
    public static (ReadOnlyMemory<byte> Plain, bool IsWhole)? Undo(ReadOnlyMemory<byte> bytes, string encodings)
    {
        var layers = encodings.ToLowerInvariant().Split(',', Limits.BodyEncodings + 1, StringSplitOptions.TrimEntries);
        if (layers.Length > Limits.BodyEncodings) return null;
        try
        {
            // One layer at a time: streams inside one another could pass gigabytes between them and give nothing.
            var isWhole = true;
            for (var layer = layers.Length - 1; layer >= 0; layer--)
            {
                using var source = new Source(bytes.ToArray());
                using var stream = Open(source, layers[layer], bytes.Span);
                if (stream is null) return null;
                var plain = new byte[layer == 0 ? Limits.BodyBytes + 1 : 2 * Limits.BodyBytes];
                bytes = plain.AsMemory(0, stream.ReadAtLeast(plain, plain.Length, throwOnEndOfStream: false));
                if (layer > 0 && bytes.Length == plain.Length) return null;
                isWhole &= !source.RanDry;
            }

            return (bytes, isWhole);
        }
        catch (Exception error) when (error is InvalidDataException or InvalidOperationException or IOException)
        {
            return null;
        }
    }

    // Servers send "deflate" both with zlib's header and without. Zstandard is in .NET 11 and later.
    private static Stream? Open(Stream packed, string encoding, ReadOnlySpan<byte> start) => encoding switch
    {
        "gzip" or "x-gzip" => new GZipStream(packed, CompressionMode.Decompress),
        "deflate" when start is [var first, var second, ..] && (first & 0xf) == 8 && ((first << 8) | second) % 31 == 0 => new ZLibStream(packed, CompressionMode.Decompress),
        "deflate" => new DeflateStream(packed, CompressionMode.Decompress),
        "br" => Brotli(packed),
        "zstd" when typeof(GZipStream).Assembly.GetType("System.IO.Compression.ZstandardStream") is { } type => (Stream?)Activator.CreateInstance(type, packed, CompressionMode.Decompress),
        _ => null,
    };

    // Apart, so that its assembly is loaded only for a body that needs it.
    [MethodImpl(MethodImplOptions.NoInlining)]
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "CA1859", Justification = "The caller must not name the type.")]
    private static Stream Brotli(Stream packed) => new BrotliStream(packed, CompressionMode.Decompress);

    // In a subclass, the span overload comes here too.
    private sealed class Source(byte[] bytes) : MemoryStream(bytes)
    {
        public bool RanDry { get; private set; }

        public override int Read(byte[] buffer, int offset, int count)
        {
            RanDry |= count > 0 && Position == Length;
            return base.Read(buffer, offset, count);
        }
    }
}
