using System.Collections.Immutable;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;

namespace Inspector.Analysis.Symbols;

/// <summary>A module's metadata in the tool's memory, with what its debug directory says. None of it needs disposing.</summary>
internal sealed class ModuleImage
{
    private ModuleImage(ImmutableArray<byte> metadata)
    {
        Provider = MetadataReaderProvider.FromMetadataImage(metadata);
        Reader = Provider.GetMetadataReader();
        Id = Reader.GetGuid(Reader.GetModuleDefinition().Mvid).ToString("N");
    }

    public MetadataReaderProvider Provider { get; }

    public MetadataReader Reader { get; }

    public string Id { get; }

    /// <summary>False for metadata from a target's memory, which has neither code nor a debug directory.</summary>
    public bool IsFromFile { get; private init; }

    /// <summary>The whole file, where it was to be kept.</summary>
    public byte[]? Bytes { get; private init; }

    /// <summary>Null for a module that was built without symbols.</summary>
    public PdbReference? Wanted { get; private init; }

    public PortablePdb? Embedded { get; private init; }

    public static ModuleImage OfMetadata(byte[] metadata) => new(ImmutableCollectionsMarshal.AsImmutableArray(metadata));

    /// <summary>Null where it cannot be read, or holds another build than the one asked for. An empty id asks for any.</summary>
    public static ModuleImage? TryRead(ModuleInfo module, bool keepBytes)
    {
        try
        {
            var bytes = module.Path is { } path ? WholeFile.Read(path, Limits.CodeFileBytes) : module.Bundle is { } bundle ? Bundle.Of(bundle).Read(module.Name + ".dll") : null;
            return bytes is null ? null : TryParse(module, bytes, keepBytes);
        }
        catch (Exception error) when (WholeFile.IsUnreadable(error))
        {
            return null;
        }
    }

    /// <summary>The same, for a file that is in hand.</summary>
    public static ModuleImage? TryParse(ModuleInfo module, byte[] bytes, bool keepBytes)
    {
        try
        {
            using var file = new PEReader(ImmutableCollectionsMarshal.AsImmutableArray(bytes));
            var entries = file.ReadDebugDirectory();
            var image = new ModuleImage(file.GetMetadata().GetContent())
            {
                IsFromFile = true,
                Bytes = keepBytes ? bytes : null,
                Wanted = PdbReference.In(file, entries),
                Embedded = entries.Where(entry => entry.Type == DebugDirectoryEntryType.EmbeddedPortablePdb).Select(entry => PortablePdb.TryEmbedded(file, entry)).FirstOrDefault(),
            };
            return module.Id.Length == 0 || module.Id == image.Id ? image : null;
        }
        catch (Exception error) when (WholeFile.IsUnreadable(error))
        {
            return null;
        }
    }
}
