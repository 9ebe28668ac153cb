using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Inspector.Analysis.Symbols;

namespace Inspector.Analysis.Sources;

/// <summary>The files that a module was compiled from. One on disk is checked each time that it is read.</summary>
internal sealed partial class AuthoredFiles
{
    private const string GeneratedFolder = "(generated)";

    private static readonly Dictionary<Guid, HashAlgorithmName> Algorithms = new()
    {
        [new("ff1816ec-aa5e-4d10-87f7-6f4963833460")] = HashAlgorithmName.SHA1,
        [new("8829d00f-11b8-4213-878b-770e8597ac16")] = HashAlgorithmName.SHA256,
        [new("d99cfeb1-8c43-444a-8a6c-b61269d2a0bf")] = HashAlgorithmName.SHA384,
        [new("ef2d1afc-6550-46d6-b14b-d70afe9a5566")] = HashAlgorithmName.SHA512,
    };

    private readonly ModuleInfo _module;
    private readonly PortablePdb _pdb;
    private readonly List<string> _homes = [];
    private readonly int _sharedFolders;

    public AuthoredFiles(ModuleInfo module, PortablePdb pdb)
    {
        (_module, _pdb) = (module, pdb);
        for (var home = Path.GetDirectoryName(module.Path ?? module.Bundle); !string.IsNullOrEmpty(home); home = Path.GetDirectoryName(home)) _homes.Add(home);
        var folders = pdb.Reader.Documents.Select(document => PartsOf(pdb.PathOf(document))[..^1]).Where(parts => !IsGenerated(parts)).ToList();
        _sharedFolders = folders.Select(parts => parts.AsSpan().CommonPrefixLength(folders[0])).DefaultIfEmpty().Min();
    }

    public List<SourceEntry> List() => [.. _pdb.Reader.Documents.Select(document => Describe(document, _pdb.Embeds(document) ? SourceOrigin.Embedded : Seek(document).Origin))];

    /// <exception cref="InspectorException">It is missing, has changed, or cannot be read.</exception>
    public SourceText Read(DocumentHandle document)
    {
        var recorded = _pdb.PathOf(document);
        try
        {
            var (origin, path, bytes) = _pdb.Embeds(document) ? (SourceOrigin.Embedded, recorded, _pdb.ReadEmbedded(document)) : Seek(document);
            if (bytes is not null) return new SourceText { Entry = Describe(document, origin), Path = path, Text = Decode(bytes) };
            if (origin == SourceOrigin.Missing && WholeFile.ExistsLocally(recorded)) WholeFile.Read(recorded, Limits.SourceBytes);
            var cause = origin != SourceOrigin.Changed ? $"{recorded} is not on this machine, and not embedded in the symbols."
                : AlgorithmOf(_pdb.Reader.GetDocument(document)) is null ? $"{path} may have changed since {_module.Name} was built: the symbols have no checksum to tell by."
                : $"{path} has changed since {_module.Name} was built.";
            throw new InspectorException(ErrorCode.NotFound, _pdb.UrlOf(document) is { } url ? $"{cause} Source Link has it at {url}" : cause);
        }
        catch (Exception error) when (WholeFile.IsUnreadable(error))
        {
            throw new InspectorException(ErrorCode.NotFound, $"{recorded} cannot be read. {error.Message}");
        }
    }

    /// <summary>Whether the file at this path is the one that was compiled, or is what has become of that.</summary>
    public bool IsAt(DocumentHandle document, string path)
    {
        try
        {
            path = Path.GetFullPath(path);
            return WholeFile.ExistsLocally(path) && (Seek(document).Path == path || Matches(_pdb.Reader.GetDocument(document), WholeFile.Read(path, Limits.SourceBytes)));
        }
        catch (Exception error) when (WholeFile.IsUnreadable(error))
        {
            return false;
        }
    }

    private static string[] PartsOf(string path) => path.Split('/', '\\');

    private static bool IsGenerated(string[] folders) => folders.Contains("obj");

    private static string Decode(byte[] bytes)
    {
        using var reader = new StreamReader(new MemoryStream(bytes), Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1, detectEncodingFromByteOrderMarks: true);
        return LineEnds().Replace(reader.ReadToEnd(), "\n");
    }

    // Those that the compiler counts.
    [GeneratedRegex("\r\n?|[\u0085\u2028\u2029]")]
    private static partial Regex LineEnds();

    private SourceEntry Describe(DocumentHandle document, SourceOrigin origin)
    {
        var parts = PartsOf(_pdb.PathOf(document));
        return new SourceEntry
        {
            Id = new SourceId { Module = _module.Id, Token = MetadataTokens.GetToken(document) },
            Name = parts[^1],
            Folder = IsGenerated(parts[..^1]) ? GeneratedFolder : string.Join('/', parts[_sharedFolders..^1]).TrimStart('/'),
            Assembly = _module.Name,
            Origin = origin,
        };
    }

    /// <summary>A build may have mapped its paths, or run elsewhere, so each end of the path is also tried from each folder above the module.</summary>
    private (SourceOrigin Origin, string? Path, byte[]? Bytes) Seek(DocumentHandle document)
    {
        var recorded = _pdb.PathOf(document);
        var parts = PartsOf(recorded).Where(part => part is not ("" or "..")).ToArray();
        var guesses = Enumerable.Range(1, Math.Max(parts.Length - 1, 0)).SelectMany(skipped => _homes.Select(home => (Path: Path.Join([home, .. parts[skipped..]]), IsSure: skipped == 1)));

        string? changed = null;
        foreach (var (path, isSure) in guesses.Prepend((recorded, true)).Where(guess => WholeFile.ExistsLocally(guess.Item1)))
        {
            try
            {
                var bytes = WholeFile.Read(path, Limits.SourceBytes);
                if (Matches(_pdb.Reader.GetDocument(document), bytes)) return (SourceOrigin.Disk, path, bytes);
                if (isSure) changed ??= path;
            }
            catch (Exception error) when (WholeFile.IsUnreadable(error))
            {
                // Another guess may do.
            }
        }

        return (changed is null ? SourceOrigin.Missing : SourceOrigin.Changed, changed, null);
    }

    /// <summary>Null for a file that only a #line directive names, which has no checksum.</summary>
    private HashAlgorithmName? AlgorithmOf(Document document) => Algorithms.TryGetValue(_pdb.Reader.GetGuid(document.HashAlgorithm), out var known) ? known : null;

    /// <summary>A checkout with other line ends has the same lines, so it counts too.</summary>
    private bool Matches(Document document, byte[] bytes)
    {
        if (AlgorithmOf(document) is not { } algorithm) return false;
        var expected = _pdb.Reader.GetBlobBytes(document.Hash);
        bool Is(byte[] content) => expected.AsSpan().SequenceEqual(CryptographicOperations.HashData(algorithm, content));
        if (Is(bytes)) return true;

        var text = Encoding.Latin1.GetString(bytes).Replace("\r\n", "\n", StringComparison.Ordinal);
        return Is(Encoding.Latin1.GetBytes(text)) || Is(Encoding.Latin1.GetBytes(text.Replace("\n", "\r\n", StringComparison.Ordinal)));
    }
}
