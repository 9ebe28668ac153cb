using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using Inspector.Analysis.Symbols;

namespace Inspector.Analysis.Sources;

/// <summary>What can be shown of one module, with the symbols that it has now.</summary>
internal sealed class ModuleSources
{
    private readonly Lazy<List<SourceEntry>> _types;
    private volatile List<SourceEntry>? _listed;

    public ModuleSources(KnownModule module, MetadataReader reader)
    {
        (Module, Reader, Pdb) = (module, reader, module.Pdb);
        _types = new(() => [.. reader.TypeDefinitions.Where(type => TypeNames.Outwards(reader, type).All(outer => !TypeNames.IsGenerated(reader, outer))).Select(Describe)]);
        if (Pdb is null) return;
        Files = new AuthoredFiles(module.Reported, Pdb);
        Places = new AuthoredPlaces(module.Reported.Id, reader, Pdb, Files);
    }

    public KnownModule Module { get; }

    public MetadataReader Reader { get; }

    public PortablePdb? Pdb { get; }

    public AuthoredFiles? Files { get; }

    public AuthoredPlaces? Places { get; }

    /// <summary>Nested types too, and files as they were when last listed.</summary>
    public IEnumerable<SourceEntry> Findable => (_listed ?? ListFiles()).Where(file => file.Origin != SourceOrigin.Missing).Concat(_types.Value);

    public List<SourceEntry> ListFiles() => _listed = Files?.List() ?? [];

    public List<SourceEntry> ListTypes() => _types.Value.FindAll(type => !Reader.GetTypeDefinition(Frames.TypeAt(Reader, type.Id.Token)!.Value).IsNested);

    public DocumentHandle? DocumentAt(int token) => Pdb is not null && Frames.RowOf(Pdb.Reader, token, TableIndex.Document) is { } row ? MetadataTokens.DocumentHandle(row) : null;

    /// <summary>The type that is decompiled to show this type or method.</summary>
    /// <exception cref="InspectorException">The module has neither.</exception>
    public TypeDefinitionHandle OutermostAt(int token) =>
        (Frames.MethodAt(Reader, token) is { } method ? Reader.GetMethodDefinition(method).GetDeclaringType() : Frames.TypeAt(Reader, token)) is { } type
            ? TypeNames.Outwards(Reader, type).Last()
            : throw new InspectorException(ErrorCode.NotFound, $"{Module.Reported.Name} has nothing with the token 0x{token:x8}. Hot reload may have added it.");

    public SourceEntry Describe(TypeDefinitionHandle type) => new()
    {
        Id = new SourceId { Module = Module.Reported.Id, Token = MetadataTokens.GetToken(type) },
        Name = TypeNames.Nested(Reader, type, withParameters: true),
        Folder = TypeNames.NamespaceOf(Reader, type),
        Assembly = Module.Reported.Name,
        Origin = SourceOrigin.Decompiled,
    };
}
