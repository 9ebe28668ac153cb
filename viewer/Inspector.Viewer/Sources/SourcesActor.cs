using System.Collections.Concurrent;
using Inspector.Analysis.Sources;
using Inspector.Analysis.Symbols;

namespace Inspector.Viewer;

/// <summary>One page's way to the viewer's symbols. It remembers targets that have ended, whose panels stay open.</summary>
internal sealed class SourcesActor : SourcesSpec
{
    private readonly ConcurrentDictionary<string, AttachedTarget> _targets = new();
    private readonly SymbolUpload _upload = new();
    private readonly SymbolStore _symbols;
    private readonly SourceLibrary _library;

    public SourcesActor(SymbolStore symbols, PageWatcher targets)
    {
        (_symbols, _library) = (symbols, new SourceLibrary(symbols));
        symbols.Supplied += Changed;
        targets.Joined += target =>
        {
            _targets[target.Info.Actor] = target;
            symbols.Follow(target);

            // The app's files are read now, before a build can replace them.
            _ = Task.Run(() => symbols.ListModulesAsync(target));
        };
    }

    public override Outcome<IReadOnlyList<Frame>> Map(ActorCall call, IReadOnlyList<CodeLocation> locations) => locations.Select(_symbols.Map).ToList();

    public override Outcome<IReadOnlyList<ModuleInfo>> ListModules(ActorCall call, string target) => Serve(() => ModulesOf(target));

    public override Outcome<ModuleContents> ListSources(ActorCall call, string module) => Serve(() => _library.List(module));

    public override Outcome<IReadOnlyList<SourceEntry>> Find(ActorCall call, string target, string text)
    {
        if (text.Length > Limits.PathChars) return new Failure(ErrorCode.Limit, $"A name has at most {Limits.PathChars} characters.");
        return Serve(() => _library.Find(text.Length == 0 ? ModulesOf(target) : _symbols.KnownModules(TargetOf(target)), text));
    }

    public override Outcome<SourceText> Read(ActorCall call, SourceId source) => Serve(() => _library.Read(source));

    public override Outcome<SourcePlace> Locate(ActorCall call, CodeLocation location, bool decompiled = false) => Serve(() => _library.Locate(location, decompiled));

    public override Outcome<CodeLocation> CodeAt(ActorCall call, SourceId source, int line) => Serve(() => _library.CodeAt(source, line));

    public override Outcome<CodeLocation> LocateValue(ActorCall call, string target, string? actor = null, string? path = null, bool method = false) =>
        Serve(() => _symbols.LocateAsync(TargetOf(target), actor, path, method).GetAwaiter().GetResult());

    public override Outcome<IReadOnlyList<string>> AddSymbols(ActorCall call, string path) => Serve(() => Supply(SymbolOffer.At(path)));

    public override Outcome<IReadOnlyList<string>> UploadSymbols(ActorCall call, string name, long offset, long total, ReadOnlyMemory<byte> bytes) =>
        Serve(() => _upload.Add(name, offset, total, bytes.Span) is { } whole ? Supply(SymbolOffer.Of(name, whole)) : []);

    protected override void OnDestroyed() => _symbols.Supplied -= Changed;

    private static Outcome<T> Serve<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InspectorException error)
        {
            return error.Failure;
        }
    }

    private IReadOnlyList<string> Supply(SymbolOffer offer) => _symbols.SupplyAsync(offer).GetAwaiter().GetResult();

    private IReadOnlyList<ModuleInfo> ModulesOf(string target) => _symbols.ListModulesAsync(TargetOf(target)).GetAwaiter().GetResult();

    private AttachedTarget TargetOf(string actor) => _targets.GetValueOrDefault(actor) ?? throw new InspectorException(ErrorCode.UnknownActor, $"There is no target {actor}.");
}
