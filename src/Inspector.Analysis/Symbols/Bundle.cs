using System.Collections.Concurrent;
using System.IO.Compression;
using ICSharpCode.Decompiler;

namespace Inspector.Analysis.Symbols;

/// <summary>The files inside a single-file app. Only this reads them, so the decompiler loads for no other app's stacks.</summary>
internal sealed class Bundle
{
    // The mark lies in the native host, which comes first.
    private const int HostBytes = 32 * 1024 * 1024;

    private static readonly ConcurrentDictionary<string, (DateTime Written, Lazy<Bundle> Bundle)> Opened = new();

    private readonly string _path;
    private readonly Dictionary<string, (long Offset, long Size, long Packed)> _entries = [];

    private Bundle(string path)
    {
        using var file = WholeFile.Open(_path = path);
        var host = new byte[Math.Min(file.Length, HostBytes)];
        file.ReadExactly(host);

        if (host.AsSpan().IndexOf(Mark) is not (>= sizeof(long) and var mark) || BitConverter.ToInt64(host, mark - sizeof(long)) is not (> 0 and var header)) return;
        file.Position = header;
        foreach (var entry in SingleFileBundle.ReadManifest(file).Entries) _entries[entry.RelativePath] = (entry.Offset, entry.Size, entry.CompressedSize);
    }

    public IEnumerable<string> Names => _entries.Keys;

    // The SHA-256 of ".net core bundle" and a line feed, which the SDK puts after the header's offset.
    private static byte[] Mark => System.Security.Cryptography.SHA256.HashData(".net core bundle\n"u8);

    /// <summary>Empty for an executable that is no bundle.</summary>
    public static Bundle Of(string path)
    {
        var fresh = (Written: File.GetLastWriteTimeUtc(path), Bundle: new Lazy<Bundle>(() => new(path)));
        return Opened.AddOrUpdate(path, fresh, (_, known) => known.Written == fresh.Written ? known : fresh).Bundle.Value;
    }

    public byte[]? Read(string name)
    {
        if (!_entries.TryGetValue(name, out var entry) || entry.Size > Limits.CodeFileBytes) return null;
        using var file = WholeFile.Open(_path);
        file.Position = entry.Offset;
        using Stream content = entry.Packed == 0 ? file : new DeflateStream(file, CompressionMode.Decompress);
        var bytes = new byte[entry.Size];
        content.ReadExactly(bytes);
        return bytes;
    }
}
