using System.IO.Compression;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Inspector.Analysis.Symbols;

/// <summary>Lines, documents and embedded sources, from a PDB in the tool's memory.</summary>
internal sealed class PortablePdb
{
    private static readonly Guid EmbeddedSource = new("0e8a571b-6926-466e-b4ad-8ab04611f5fe"), TypeDocuments = new("932e74bc-dba9-4478-8d46-0f32a7bab3d3");
    private static readonly Guid HoistedScopes = new("6da9a61e-f8c7-4874-be62-68bc5630df71"), Options = new("b5feec05-8cd0-4a83-96da-466284bb4bd8");
    private static readonly Guid SourceLinkMap = new("cc110556-a091-4d38-9fec-25ab9a351a6a");

    private PortablePdb(MetadataReaderProvider provider, byte[]? bytes)
    {
        Reader = provider.GetMetadataReader();
        var header = Reader.DebugMetadataHeader ?? throw new BadImageFormatException("It has metadata, but no symbols.");
        Id = new BlobContentId(header.Id);
        if (bytes is null) return;

        // A module's checksum of its PDB is taken with the id zeroed.
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(bytes.AsSpan(0, header.IdStartOffset));
        hash.AppendData(new byte[header.Id.Length]);
        hash.AppendData(bytes.AsSpan(header.IdStartOffset + header.Id.Length));
        Checksum = hash.GetHashAndReset();
    }

    public MetadataReader Reader { get; }

    public BlobContentId Id { get; }

    /// <summary>Empty for an embedded one.</summary>
    public byte[] Checksum { get; } = [];

    /// <exception cref="InspectorException">With the cause, after the name.</exception>
    public static PortablePdb Read(string path)
    {
        try
        {
            return Parse(path, WholeFile.Read(path, Limits.CodeFileBytes));
        }
        catch (Exception error) when (WholeFile.IsUnreadable(error))
        {
            throw new InspectorException(ErrorCode.BadRequest, $"{path} cannot be read. {error.Message}");
        }
    }

    /// <exception cref="InspectorException">With the cause, after the name.</exception>
    public static PortablePdb Parse(string name, byte[] bytes)
    {
        var problem = bytes switch
        {
            [] => "is empty.",
            _ when bytes.AsSpan().StartsWith("Microsoft C/C++"u8) => "is a Windows PDB. Only portable ones can be read: build with <DebugType>portable</DebugType>.",
            [(byte)'M', (byte)'Z', ..] => "is an assembly or a program, not a PDB.",
            [(byte)'P', (byte)'K', ..] => "is an archive, not a PDB. Unpack it first.",
            _ when !bytes.AsSpan().StartsWith("BSJB"u8) => "is not a portable PDB.",
            _ => null,
        };
        try
        {
            if (problem is null) return new(MetadataReaderProvider.FromPortablePdbImage(ImmutableCollectionsMarshal.AsImmutableArray(bytes)), bytes);
        }
        catch (Exception error) when (WholeFile.IsUnreadable(error))
        {
            problem = $"is cut off or damaged. {error.Message}";
        }

        throw new InspectorException(ErrorCode.BadRequest, $"{name} {problem}");
    }

    public static PortablePdb? TryEmbedded(PEReader file, DebugDirectoryEntry entry)
    {
        try
        {
            return new(file.ReadEmbeddedPortablePdbDebugDirectoryData(entry), null);
        }
        catch (Exception error) when (WholeFile.IsUnreadable(error))
        {
            return null;
        }
    }

    public string PathOf(DocumentHandle document) => Reader.GetString(Reader.GetDocument(document).Name);

    /// <summary>In the order of their offsets, without the hidden ones.</summary>
    public IEnumerable<SequencePoint> PointsOf(MethodDefinitionHandle method) =>
        MetadataTokens.GetRowNumber(method) > Reader.MethodDebugInformation.Count ? [] : Reader.GetMethodDebugInformation(method).GetSequencePoints().Where(point => !point.IsHidden);

    /// <summary>Hidden code counts to the statement before it, as in the runtime's own stack traces.</summary>
    public SequencePoint? PointAt(MethodDefinitionHandle method, int? offset)
    {
        SequencePoint? found = null;
        foreach (var point in PointsOf(method))
        {
            if (found is null || point.Offset <= offset) found = point;
            else break;
        }

        return found;
    }

    /// <summary>The numbers, from 1, of a state machine's hoisted locals that are not in scope at the offset. Null for any other method.</summary>
    public List<int>? OutOfScopeAt(MethodDefinitionHandle method, int offset)
    {
        if (Note(method, HoistedScopes) is not { } scopes) return null;
        List<int> numbers = [];
        for (var number = 1; scopes.RemainingBytes > 0; number++)
        {
            var (start, length) = (scopes.ReadInt32(), scopes.ReadInt32());
            if (length > 0 && (offset < start || offset >= start + length)) numbers.Add(number);
        }

        return numbers;
    }

    /// <summary>Those of a type that has no code, for which the compiler lists them.</summary>
    public List<DocumentHandle> DocumentsOf(TypeDefinitionHandle type)
    {
        List<DocumentHandle> documents = [];
        for (var rows = Note(type, TypeDocuments) ?? default; rows.RemainingBytes > 0;) documents.Add(MetadataTokens.DocumentHandle(rows.ReadCompressedInteger()));
        return documents;
    }

    /// <summary>Such as "define" and "optimization". Empty from a compiler that records none.</summary>
    public Dictionary<string, string> CompilerOptions()
    {
        Dictionary<string, string> options = [];
        var texts = Note(EntityHandle.ModuleDefinition, Options) is { } blob ? blob.ReadUTF8(blob.Length).Split('\0') : [];
        for (var i = 0; i + 1 < texts.Length; i += 2) options[texts[i]] = texts[i + 1];
        return options;
    }

    /// <summary>Where Source Link says that the file can be had. Null if it does not say.</summary>
    public string? UrlOf(DocumentHandle document) => Note(EntityHandle.ModuleDefinition, SourceLinkMap) is { } map ? SourceLink.UrlOf(map.ReadUTF8(map.Length), PathOf(document)) : null;

    public bool Embeds(DocumentHandle document) => Note(document, EmbeddedSource) is not null;

    public byte[] ReadEmbedded(DocumentHandle document)
    {
        var blob = Note(document, EmbeddedSource) ?? default;
        var unpacked = blob.ReadInt32();
        if (unpacked < 0) throw new IOException("It is embedded in a format that Inspector does not know.");
        if (Math.Max(unpacked, blob.RemainingBytes) > Limits.SourceBytes) throw new IOException($"It is longer than {Limits.SourceBytes / (1024 * 1024)} MB.");
        var stored = blob.ReadBytes(blob.RemainingBytes);
        if (unpacked == 0) return stored;

        using var packed = new DeflateStream(new MemoryStream(stored), CompressionMode.Decompress);
        var bytes = new byte[unpacked];
        packed.ReadExactly(bytes);
        return bytes;
    }

    private BlobReader? Note(EntityHandle owner, Guid kind)
    {
        foreach (var note in Reader.GetCustomDebugInformation(owner).Select(Reader.GetCustomDebugInformation))
        {
            if (Reader.GetGuid(note.Kind) == kind) return Reader.GetBlobReader(note.Value);
        }

        return null;
    }
}
