using System.IO.Compression;
using Inspector.Agent.Network;
using Inspector.Agent.Network.Bodies;

namespace Inspector.Tests.Fuzzing;

/// <summary>What any server may answer the app: a line with its Content-Type, one with its Content-Encoding, and the body.</summary>
internal sealed class BodyFormat : Format
{
    private static readonly byte[] Json = """{"token": "s\"3", "a": ["é", {"password":"x"}]}"""u8.ToArray();

    public override IEnumerable<byte[]> Seeds =>
    [
        [.. "application/json; charset=utf-8\nidentity\n"u8, .. Json],
        [.. "a\ngzip, br\n"u8, .. Packed(Packed(Json, stream => new GZipStream(stream, CompressionLevel.Fastest)), stream => new BrotliStream(stream, CompressionLevel.Fastest))],
        [.. "text/plain; charset=\"utf-16\"\ndeflate\n"u8, .. Packed(Json, stream => new ZLibStream(stream, CompressionLevel.Fastest))],
        [.. "https://me:pw@x-www-form-urlencoded/?sig=1#a\nidentity\nkey=1&b%ff=2"u8],
    ];

    public override IEnumerable<byte[]> Words => Utf8("gzip,", "br,", "deflate,", ",", "\"", "\\", ":", " ", "\"pwd\":\"", "://", "@", "?", "&", "=", "%");

    public static byte[] Packed(byte[] plain, Func<Stream, Stream> pack)
    {
        var packed = new MemoryStream();
        using (var packer = pack(packed)) packer.Write(plain);
        return packed.ToArray();
    }

    protected override bool Read(byte[] input)
    {
        var lines = input.Index().Where(part => part.Item == '\n').Select(part => part.Index).Take(2).ToList();
        if (lines is not [var first, var second]) return false;
        var (type, bytes) = (Text(input.AsSpan(..first)), input.AsMemory(second + 1));
        Assert.NotNull(Credentials.Header("Location", type).Value);

        var body = BodyDecoder.Describe(bytes[..Math.Min(bytes.Length, Limits.BodyBytes)], bytes.Length, new(type, Text(input.AsSpan((first + 1)..second))), null);
        Assert.InRange((body.Secret ?? body.Text ?? "").Length, 0, Limits.BodyBytes);
        return body.Text is not null;
    }
}
