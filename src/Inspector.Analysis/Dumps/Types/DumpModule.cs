using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using Inspector.Analysis.Symbols;
using Microsoft.Diagnostics.Runtime;

namespace Inspector.Analysis.Dumps;

/// <summary>One module that the process had loaded.</summary>
internal sealed class DumpModule
{
    private readonly Dictionary<TypeDefinitionHandle, Definition> _definitions = [];
    private readonly ModuleImage? _image;

    /// <summary>The metadata is null where neither the dump nor a file has it.</summary>
    public DumpModule(ClrModule clr, byte[]? metadata)
    {
        Clr = clr;
        try
        {
            (_image, Metadata) = metadata is null ? default : (ModuleImage.OfMetadata(metadata), metadata);
        }
        catch (Exception error) when (WholeFile.IsUnreadable(error))
        {
            // Its types then go by the names that the DAC gives.
        }

        Name = Reader is { IsAssembly: true } reader ? reader.GetString(reader.GetAssemblyDefinition().Name) : Path.GetFileNameWithoutExtension(WholeFile.NameOf(clr.Name ?? clr.AssemblyName ?? "(emitted)"));
        Label = Name;
    }

    public ClrModule Clr { get; }

    public byte[]? Metadata { get; }

    public MetadataReader? Reader => _image?.Reader;

    /// <summary>Empty without metadata.</summary>
    public string Id => _image?.Id ?? "";

    public string Name { get; }

    /// <summary>Its name, numbered where load contexts have several of it.</summary>
    public string Label { get; set; }

    /// <summary>Its file on this machine, or else the one that the process had. Null for a module from memory or a bundle.</summary>
    public string? File { get; init; }

    public CodeOwner Owner { get; set; }

    /// <summary>Whether it is Inspector's agent, or something that the agent loaded.</summary>
    public bool IsOwn { get; set; }

    /// <summary>Those of the types that were loaded, by token. A generic type has that of its open form.</summary>
    public Dictionary<int, ulong> MethodTables => field ??= Clr.EnumerateTypeDefToMethodTableMap().DistinctBy(pair => pair.Token).ToDictionary(pair => pair.Token, pair => pair.MethodTable);

    public IEnumerable<Definition> Definitions => Reader?.TypeDefinitions.Select(At) ?? [];

    /// <summary>The authored types that have static fields, by name.</summary>
    public List<Definition> WithStatics => field ??= [.. Definitions.Where(type => type.IsAuthored && type.StaticNames.Any()).OrderBy(type => type.FullName, StringComparer.OrdinalIgnoreCase)];

    private Dictionary<(string, string), TypeDefinitionHandle> TopLevel => field ??= Reader is not { } reader ? [] : reader.TypeDefinitions
        .Select(handle => (Handle: handle, Type: reader.GetTypeDefinition(handle))).Where(entry => !entry.Type.IsNested)
        .Select(entry => (Key: (reader.GetString(entry.Type.Namespace), reader.GetString(entry.Type.Name)), entry.Handle))
        .DistinctBy(entry => entry.Key).ToDictionary(entry => entry.Key, entry => entry.Handle);

    public Definition? Find(string space, string name) => TopLevel.TryGetValue((space, name), out var handle) ? At(handle) : null;

    public Definition? At(int token) => Reader is { } reader && Frames.TypeAt(reader, token) is { } handle ? At(handle) : null;

    public Definition At(TypeDefinitionHandle handle)
    {
        if (_definitions.TryGetValue(handle, out var known)) return known;
        Definition? outer = null;
        foreach (var part in TypeNames.Outwards(Reader!, handle).Reverse())
        {
            var type = Reader!.GetTypeDefinition(part);
            outer = _definitions.GetValueOrDefault(part) ?? (_definitions[part] = new Definition(outer?.Namespace ?? Reader.GetString(type.Namespace), Reader.GetString(type.Name), outer)
            {
                Module = this,
                Token = MetadataTokens.GetToken(part),
            });
        }

        return outer!;
    }
}
