using System.Collections.Concurrent;

namespace Inspector.Analysis.Symbols;

/// <summary>Symbols that the user has supplied: one PDB under any name, or a folder in which each is found by its name.</summary>
public sealed class SymbolOffer
{
    private readonly PortablePdb? _single;
    private readonly ILookup<string, string>? _folder;
    private readonly ConcurrentDictionary<string, PortablePdb?> _found = new();

    private SymbolOffer(string name, PortablePdb? single, ILookup<string, string>? folder) => (Name, _single, _folder) = (name, single, folder);

    public string Name { get; }

    /// <summary>The assemblies that its files are named after.</summary>
    internal IEnumerable<string> Namesakes => _folder?.Select(files => files.Key) ?? [Path.GetFileNameWithoutExtension(Name)];

    /// <exception cref="InspectorException">It is no portable PDB.</exception>
    public static SymbolOffer Of(string name, byte[] bytes) => new(name, PortablePdb.Parse(name, bytes), null);

    /// <exception cref="InspectorException">It is no portable PDB, and no folder with PDBs.</exception>
    public static SymbolOffer At(string path)
    {
        if (File.Exists(path)) return new(path, PortablePdb.Read(path), null);
        if (!Directory.Exists(path)) throw new InspectorException(ErrorCode.NotFound, $"There is no file or folder {path}.");

        var entries = Directory.EnumerateFileSystemEntries(Path.GetFullPath(path), "*", new EnumerationOptions { RecurseSubdirectories = true }).Take(Limits.SymbolFolderEntries + 1).ToList();
        if (entries.Count > Limits.SymbolFolderEntries) throw new InspectorException(ErrorCode.Limit, $"{path} holds over {Limits.SymbolFolderEntries} files. Name a folder further in.");
        var folder = entries.Where(entry => entry.EndsWith(".pdb", StringComparison.OrdinalIgnoreCase)).ToLookup(entry => Path.GetFileNameWithoutExtension(entry), StringComparer.OrdinalIgnoreCase);
        return folder.Count > 0 ? new(path, null, folder) : throw new InspectorException(ErrorCode.NotFound, $"The folder {path} holds no .pdb file.");
    }

    internal bool MayFit(string assembly) => _folder?.Contains(assembly) ?? true;

    internal PortablePdb? For(string assembly, ModuleImage? image)
    {
        if (image?.Wanted is not { } wanted) return null;
        if (_single is not null) return wanted.IsMetBy(_single) ? _single : null;
        return _found.GetOrAdd(image.Id, _ => _folder![assembly].Select(TryRead).FirstOrDefault(pdb => pdb is not null && wanted.IsMetBy(pdb)));
    }

    /// <summary>Why it does not fit the module that it is named after.</summary>
    internal string Mismatch(string assembly, ModuleImage? image)
    {
        var name = _folder?[assembly].First() ?? Name;
        if (image is not { IsFromFile: true }) return $"{name} cannot be checked against {assembly}, which was loaded from memory or whose file has changed since.";
        if (image.Wanted is not { } wanted) return $"{assembly} was built without symbols (DebugType none), so no PDB can belong to it.";
        var pdb = _single ?? PortablePdb.Read(name);
        return pdb.Id == wanted.Id
            ? $"{name} is damaged: it has the id that {assembly} asks for, but not the checksum."
            : $"{name} is from another build of {assembly}: it has the id {pdb.Id.Guid:N}, and the module asks for {wanted.Id.Guid:N}.";
    }

    private static PortablePdb? TryRead(string path)
    {
        try
        {
            return PortablePdb.Read(path);
        }
        catch (InspectorException)
        {
            return null;
        }
    }
}
