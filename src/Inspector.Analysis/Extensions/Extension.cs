using System.Security.Cryptography;
using System.Text;

namespace Inspector.Analysis.Extensions;

/// <summary>An extension's files as they were when read. They are served from here, so no request names a path on a disk.</summary>
/// <param name="Files">By path, with forward slashes.</param>
/// <param name="Digest">Changes with any file's name or content.</param>
/// <param name="Manifest">Or why the extension cannot be used.</param>
public sealed record Extension(IReadOnlyDictionary<string, byte[]> Files, string Digest, Outcome<ExtensionManifest> Manifest)
{
    public static Extension Broken(string problem) => new(new Dictionary<string, byte[]>(), "", new Failure(ErrorCode.BadRequest, problem));

    public static Extension Of(IReadOnlyDictionary<string, byte[]> files)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var (path, content) in files.OrderBy(file => file.Key, StringComparer.Ordinal))
        {
            hash.AppendData(SHA256.HashData(Encoding.UTF8.GetBytes(path)));
            hash.AppendData(SHA256.HashData(content));
        }

        return files.TryGetValue(ExtensionManifest.FileName, out var manifest)
            ? new(files, Convert.ToHexStringLower(hash.GetHashAndReset()), ManifestReader.Read(manifest, files.ContainsKey))
            : Broken($"It has no {ExtensionManifest.FileName}.");
    }

    /// <exception cref="InspectorException">The target has gone.</exception>
    public static async Task<Extension> FetchAsync(CodeFront code, EmbeddedExtension embedded, CancellationToken cancellation)
    {
        var total = embedded.Files.Sum(file => Math.Clamp(file.Bytes, 0, int.MaxValue));
        if ((embedded.Problem ?? ExtensionSize.FaultOf(embedded.Files.Count, total)) is { } problem) return Broken(problem);

        var (bytes, received) = (new byte[total], 0L);
        await code.ReadExtensionAsync(
            (piece, _) =>
            {
                if (received + piece.Length <= total) piece.Span.CopyTo(bytes.AsSpan((int)received));
                received += piece.Length;
            },
            embedded.Module,
            embedded.Folder,
            cancellation).ConfigureAwait(false);
        if (received != total || embedded.Files.Any(file => file.Bytes < 0 || file.Bytes > total)) return Broken("The process sent other files than it had listed.");

        var (files, at) = (new Dictionary<string, byte[]>(), 0);
        foreach (var file in embedded.Files) files[file.Path] = bytes[at..(at += (int)file.Bytes)];
        return Of(files);
    }
}
