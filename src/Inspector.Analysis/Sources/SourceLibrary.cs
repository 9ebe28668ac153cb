using System.Collections.Concurrent;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using Inspector.Analysis.Symbols;

namespace Inspector.Analysis.Sources;

/// <summary>Authored files and decompiled types of the modules that a store knows. Any thread may call; a failure is an <see cref="InspectorException"/> with its cause.</summary>
public sealed class SourceLibrary(SymbolStore symbols)
{
    private const int KeptTypes = 64;

    private readonly ConcurrentDictionary<string, ModuleSources> _modules = new();
    private readonly ConcurrentDictionary<SourceId, Lazy<DecompiledType>> _decompiled = new();

    public ModuleContents List(string module) => With(module, sources => new ModuleContents { Files = sources.ListFiles(), Types = sources.ListTypes(), Problem = sources.Module.Problem });

    /// <summary>Best first. Without a text, the app's own.</summary>
    public IReadOnlyList<SourceEntry> Find(IReadOnlyList<ModuleInfo> modules, string text)
    {
        var (match, isEmpty) = (new NameMatch(text), string.IsNullOrWhiteSpace(text));

        // The app's own code is worth a somewhat worse match.
        return [.. modules.Where(module => !isEmpty || module.Owner == CodeOwner.App).AsParallel().AsOrdered()
            .SelectMany(module => Findable(module.Id).Select(entry => (Entry: entry, module.Owner, Rank: match.Rank(entry) + (module.Owner == CodeOwner.App ? 0 : 2))).Where(found => found.Rank is not null))
            .AsSequential().OrderBy(found => (found.Rank, found.Owner, found.Entry.Origin == SourceOrigin.Decompiled, found.Entry.Folder.StartsWith('('), isEmpty ? 0 : NameMatch.LengthOf(found.Entry)))
            .ThenBy(found => found.Entry.Name, StringComparer.OrdinalIgnoreCase).Take(Limits.FoundSources).Select(found => found.Entry)];
    }

    public SourceText Read(SourceId source) => With(source.Module, sources =>
    {
        if (sources.DocumentAt(source.Token) is { } document) return sources.Files!.Read(document);
        var (type, module) = (sources.OutermostAt(source.Token), sources.Module.Reported);
        return new SourceText { Entry = sources.Describe(type), Text = Decompile(sources, type).Text, Path = module.Path ?? module.Bundle };
    });

    /// <summary>In the authored file where that can be shown and is wanted, and else in decompiled code.</summary>
    public SourcePlace Locate(CodeLocation location, bool decompiled = false) => With(location.Module, sources =>
    {
        var note = decompiled ? null : sources.Module.Problem;
        try
        {
            if (!decompiled && sources.Places?.Of(location) is { } authored) return authored;
        }
        catch (InspectorException unshown)
        {
            note = unshown.Message;
        }

        var (reader, type) = (sources.Reader, sources.OutermostAt(location.Token));
        var code = Decompile(sources, type);
        var point = code.PointOf(location.Token, location.Offset) ?? Around(reader, location.Token).Select(around => code.PointOf(MetadataTokens.GetToken(around), null)).FirstOrDefault(found => found is not null);
        return new SourcePlace { Source = sources.Describe(type).Id, Line = point?.Line ?? 0, Column = point?.Column ?? 0, Note = note };
    });

    /// <summary>The first statement that starts on this line or after it.</summary>
    public CodeLocation CodeAt(SourceId source, int line) => With(source.Module, sources =>
        (sources.DocumentAt(source.Token) is { } document
            ? sources.Places!.CodeAt(document, line)
            : Decompile(sources, sources.OutermostAt(source.Token)).StatementAt(line) is { } point ? new CodeLocation { Module = source.Module, Token = point.Token, Offset = point.Offset } : null)
        ?? throw new InspectorException(ErrorCode.NotFound, $"There is no code from line {line} on."));

    /// <summary>What stands for a method or a type that the decompiler has folded away, nearest first.</summary>
    private static IEnumerable<EntityHandle> Around(MetadataReader reader, int token)
    {
        var method = Frames.MethodAt(reader, token);
        if (method is not null && StateMachines.BodyOf(reader, method.Value) is { } body) yield return body;

        var type = method is null ? Frames.TypeAt(reader, token)!.Value : reader.GetMethodDefinition(method.Value).GetDeclaringType();
        if (StateMachines.StarterOf(reader, type) is { } starter) yield return starter;
        foreach (var outer in TypeNames.Outwards(reader, type)) yield return outer;
    }

    private List<SourceEntry> Findable(string module)
    {
        try
        {
            return With(module, sources => sources.Module.Image!.IsFromFile ? sources.Findable.ToList() : []);
        }
        catch (InspectorException)
        {
            return [];
        }
    }

    private DecompiledType Decompile(ModuleSources sources, TypeDefinitionHandle type)
    {
        var id = sources.Describe(type).Id;
        if (_decompiled.Count > KeptTypes) _decompiled.Clear();
        try
        {
            return _decompiled.GetOrAdd(id, _ => new(() => Decompilation.Of(sources.Module, symbols.PeersOf(sources.Module), type))).Value;
        }
        catch (InspectorException)
        {
            _decompiled.TryRemove(id, out _);
            throw;
        }
    }

    private T With<T>(string id, Func<ModuleSources, T> use)
    {
        if (id.Length == 0) throw new InspectorException(ErrorCode.NotFound, "This method was made at run time, so it has no source.");
        var module = symbols.Find(id) ?? throw new InspectorException(ErrorCode.NotFound, "No process in this viewer has loaded this build of the module. Attach to one that runs it.");
        var reader = module.Image?.Reader ?? throw new InspectorException(ErrorCode.NotFound, module.WhyNoFile);
        try
        {
            return use(_modules.TryGetValue(id, out var known) && known.Module == module && known.Pdb == module.Pdb ? known : _modules[id] = new ModuleSources(module, reader));
        }
        catch (Exception error) when (WholeFile.IsUnreadable(error))
        {
            throw new InspectorException(ErrorCode.Refused, $"{module.Reported.Name} or its symbols are damaged. {error.Message}");
        }
    }
}
