using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using Inspector.Analysis.Sources;
using Inspector.Analysis.Symbols;

namespace Inspector.Analysis.Probes;

internal sealed record CompiledFile(ModuleLines Module, DocumentHandle Document, string Path);

/// <summary>Goes from the lines of one module's files to its code. The same line always gives the same instances.</summary>
internal sealed class ModuleLines
{
    private readonly string _id;
    private readonly PortablePdb _pdb;
    private readonly ILookup<string, CompiledFile> _named;
    private readonly Lazy<AuthoredFiles> _files;
    private readonly Dictionary<(DocumentHandle, int), List<LineSite>> _sites = [];
    private readonly HashSet<(DocumentHandle, string)> _found = [];

    public ModuleLines(ModuleInfo module, PortablePdb pdb)
    {
        (_id, _pdb, _files) = (module.Id, pdb, new(() => new AuthoredFiles(module, pdb)));
        _named = ListFiles().ToLookup(file => WholeFile.NameOf(file.Path), StringComparer.OrdinalIgnoreCase);
    }

    public AuthoredFiles Files => _files.Value;

    public IEnumerable<string> Names => _named.Select(files => files.Key);

    public IEnumerable<CompiledFile> Named(string name) => _named[name];

    /// <summary>A file that once fitted still does after an edit, so that saving it takes no probe away.</summary>
    public bool IsAt(DocumentHandle document, string path) => _found.Contains((document, path)) || (Files.IsAt(document, path) && _found.Add((document, path)));

    /// <summary>0 for a file without code.</summary>
    public int LastLineOf(DocumentHandle document) => PointsIn(document).Select(found => found.Point.StartLine).DefaultIfEmpty().Max();

    /// <summary>One for each method with code on that line, or else on the line that it moves to: a lambda is a method of its own.</summary>
    public List<LineSite> SitesAt(DocumentHandle document, int line)
    {
        if (_sites.TryGetValue((document, line), out var known)) return known;
        var all = PointsIn(document).ToList();
        var moved = LineFor(line, all.ConvertAll(found => found.Point));
        var points = all.FindAll(found => found.Point.StartLine == moved);
        if (points is []) return _sites[(document, line)] = [];

        // The leftmost, since a loop's condition comes after its body in the code.
        var (source, note) = ReadSource(document);
        return _sites[(document, line)] =
            [.. points.GroupBy(found => found.Method, found => found.Point).Select(own => SiteOf(own.Key, own.MinBy(point => (point.StartColumn, point.Offset)), source) with { Note = note })];
    }

    // The next that starts a statement. From within a long statement that would be past it, so there it is the statement's first.
    private static int? LineFor(int line, List<SequencePoint> points)
    {
        var next = points.Where(point => point.StartLine >= line).Min(point => (int?)point.StartLine);
        return points.Where(point => point.StartLine < line && line <= point.EndLine && !(next <= point.EndLine)).Max(point => (int?)point.StartLine) ?? next;
    }

    private List<CompiledFile> ListFiles()
    {
        try
        {
            return [.. _pdb.Reader.Documents.Select(document => new CompiledFile(this, document, _pdb.PathOf(document)))];
        }
        catch (Exception error) when (WholeFile.IsUnreadable(error))
        {
            // Another module's files can still be found.
            return [];
        }
    }

    // A method whose code lies in several files names none.
    private IEnumerable<(MethodDefinitionHandle Method, SequencePoint Point)> PointsIn(DocumentHandle document) =>
        from handle in _pdb.Reader.MethodDebugInformation
        where _pdb.Reader.GetMethodDebugInformation(handle).Document is var only && (only.IsNil || only == document)
        from point in _pdb.PointsOf(handle.ToDefinitionHandle())
        where point.Document == document
        select (handle.ToDefinitionHandle(), point);

    private (SourceScopes? Source, string? Note) ReadSource(DocumentHandle document)
    {
        var options = _pdb.CompilerOptions();
        var isOptimised = options.Count == 0 || options.GetValueOrDefault("optimization", "debug").StartsWith("release", StringComparison.Ordinal);
        var lack = isOptimised ? "Some locals may be missing or stale: the compiler removes them in an optimised build, and only C# source tells which." : null;
        if (!_pdb.PathOf(document).EndsWith(".cs", StringComparison.OrdinalIgnoreCase)) return (null, lack);
        try
        {
            return (new SourceScopes(Files.Read(document).Text, options.GetValueOrDefault("define", "").Split(',', StringSplitOptions.RemoveEmptyEntries)), null);
        }
        catch (InspectorException unreadable)
        {
            return (null, $"{unreadable.Message} Lines count as they did in the build. {lack}".TrimEnd());
        }
    }

    private LineSite SiteOf(MethodDefinitionHandle method, SequencePoint point, SourceScopes? source)
    {
        var reader = _pdb.Reader;
        var names = source?.At(point.StartLine, point.StartColumn) ?? new([], [], []);
        var slots = reader.GetLocalScopes(method).Select(reader.GetLocalScope).Where(scope => scope.StartOffset <= point.Offset && point.Offset < scope.EndOffset)
            .SelectMany(scope => scope.GetLocalVariables()).Select(reader.GetLocalVariable).Where(local => !local.Attributes.HasFlag(LocalVariableAttributes.DebuggerHidden))
            .Select(local => new LocalSlot { Name = reader.GetString(local.Name), Index = local.Index });

        // Of two with one name, the inner scope comes later.
        List<LocalSlot> locals = [.. slots.Reverse().DistinctBy(local => local.Name).Reverse().Where(local => !names.Later.Contains(local.Name) && !names.Suspended.Contains(local.Name))];
        return new LineSite
        {
            Code = new CodeLocation { Module = _id, Token = MetadataTokens.GetToken(method), Offset = point.Offset },
            Line = point.StartLine,
            Locals = locals,
            OutOfScope = _pdb.OutOfScopeAt(method, point.Offset),
            Removed = [.. names.Declared.Except(locals.Select(local => local.Name))],
            Later = names.Later,
        };
    }
}
