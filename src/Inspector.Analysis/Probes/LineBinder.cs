using System.Runtime.CompilerServices;
using Inspector.Analysis.Symbols;

namespace Inspector.Analysis.Probes;

/// <summary>The code of a line, or a sentence on why there is none.</summary>
/// <param name="Sites">Empty where there is a problem.</param>
/// <param name="Problem">Null where there are sites.</param>
/// <param name="MayCome">Whether no module has such a file, so that one which is loaded later, or its symbols, could help.</param>
public sealed record BoundLine(IReadOnlyList<LineSite> Sites, string? Problem = null, bool MayCome = false);

/// <summary>Finds the code of "File.cs:line" in what one process has loaded, and in the assemblies beside its own. Use it from one thread at a time.</summary>
internal sealed class LineBinder(SymbolStore symbols, AttachedTarget target)
{
    private const int NamedFiles = 5;

    private readonly ConditionalWeakTable<PortablePdb, ModuleLines> _lines = [];
    private readonly UnloadedModules _unloaded = new(symbols);
    private ILookup<CodeOwner, KnownModule> _modules = Array.Empty<KnownModule>().ToLookup(module => module.Info.Owner);

    /// <summary>Catches up with the process and its folder.</summary>
    public async Task RefreshAsync()
    {
        List<KnownModule> loaded = [.. (await symbols.ListModulesAsync(target).ConfigureAwait(false)).Select(module => symbols.Find(module.Id)!)];
        _modules = loaded.Concat(_unloaded.Beside(loaded)).ToLookup(module => module.Info.Owner);
    }

    public BoundLine Bind(string file, int line)
    {
        var name = new FileName(file);
        if (name.Last.Length == 0 || line < 1) return new([], "A line probe needs a file's name, and a line from 1 on.");

        // The app's own file is meant before a package's of the same name. The framework is not read unless symbols were supplied for it.
        foreach (var modules in (IEnumerable<KnownModule>[])[_modules[CodeOwner.App], _modules[CodeOwner.Package], _modules[CodeOwner.Framework].Where(symbols.IsOffered)])
        {
            var found = name.Among([.. Readable(modules).SelectMany(lines => lines.Named(name.Last))]);
            List<string> paths = [.. found.Select(one => one.Path).Distinct()];
            if (paths.Count > 1) return new([], $"{file} could be {Listed(FileName.TellApart(paths))}. Give more of its path.");
            if (paths.Count == 1) return Bind(found, name.Last, line);
        }

        return new([], $"No file {file} is in the symbols of {target.Info.Name}.{Hint(name)}", MayCome: true);
    }

    private static BoundLine Bind(List<CompiledFile> files, string name, int line)
    {
        try
        {
            List<LineSite> sites = [.. files.SelectMany(file => file.Module.SitesAt(file.Document, line))];
            if (sites.Count > Limits.LineSites) return new([], $"Line {line} of {name} has code in more than {Limits.LineSites} methods.");
            if (sites.Count > 0) return new(sites);
            return new([], files.Max(file => file.Module.LastLineOf(file.Document)) is > 0 and var last ? $"{name} has no code at line {line} or after it. Its last is at line {last}." : $"{name} has no code that runs.");
        }
        catch (Exception error) when (WholeFile.IsUnreadable(error))
        {
            return new([], $"The symbols of {name} are damaged. {error.Message}");
        }
    }

    private static string Listed(List<string> names) => string.Join(" or ", names.Take(NamedFiles)) + (names.Count > NamedFiles ? $" or {names.Count - NamedFiles} more" : "");

    private IEnumerable<ModuleLines> Readable(IEnumerable<KnownModule> modules) =>
        modules.Select(module => module.Pdb is { } pdb ? _lines.GetValue(pdb, _ => new ModuleLines(module.Reported, pdb)) : null).OfType<ModuleLines>();

    private string Hint(FileName name)
    {
        var own = Readable(_modules[CodeOwner.App]).ToList();
        if (own.SelectMany(lines => lines.Named(name.Last)).Select(file => file.Path).Distinct().ToList() is [_, ..] namesakes) return $" Did you mean {Listed(namesakes)}?";
        if (CloseNames.Among(own.SelectMany(lines => lines.Names), name.Last) is [_, ..] close) return $" Did you mean {Listed(close)}?";
        return _modules[CodeOwner.App].Select(module => module.Problem).FirstOrDefault(problem => problem is not null) is { } lack ? " " + lack : "";
    }
}
