using Inspector.Analysis.Symbols;

namespace Inspector.Analysis.Probes;

/// <summary>The assemblies in an app's folders, or in its bundle, that it has yet to load. A file is read again only once it has changed.</summary>
internal sealed class UnloadedModules(SymbolStore symbols)
{
    private const string Extension = ".dll";

    private Dictionary<(ModuleInfo Module, DateTime Written), KnownModule?> _read = [];

    public List<KnownModule> Beside(List<KnownModule> loaded)
    {
        var names = loaded.Select(module => module.Reported.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var homes = loaded.Select(module => module.Info).Where(module => module.Owner == CodeOwner.App).DistinctBy(module => Path.GetDirectoryName(module.Path) ?? module.Bundle);
        _read = homes.SelectMany(In).Where(file => !names.Contains(file.Module.Name)).Distinct().ToDictionary(file => file, file => _read.TryGetValue(file, out var known) ? known : symbols.ReadUnloaded(file.Module));
        return [.. _read.Values.OfType<KnownModule>().DistinctBy(module => module.Reported.Id)];
    }

    private static List<(ModuleInfo Module, DateTime Written)> In(ModuleInfo home)
    {
        try
        {
            var files = Path.GetDirectoryName(home.Path) is { } folder ? Directory.EnumerateFiles(folder, "*" + Extension) : Bundle.Of(home.Bundle!).Names.Where(name => name.EndsWith(Extension, StringComparison.Ordinal) && !name.Contains('/'));
            return [.. files.Select(file => SymbolMatch.Sibling(home, Path.GetFileNameWithoutExtension(file))).Select(module => (module, LastChange(module.Path ?? module.Bundle!)))];
        }
        catch (Exception error) when (WholeFile.IsUnreadable(error))
        {
            // What is loaded can still be probed.
            return [];
        }
    }

    // A build writes the assembly and its symbols one after the other.
    private static DateTime LastChange(string path) => new[] { path, Path.ChangeExtension(path, ".pdb") }.Max(File.GetLastWriteTimeUtc);
}
