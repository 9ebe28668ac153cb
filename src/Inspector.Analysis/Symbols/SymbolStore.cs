using System.Collections.Concurrent;

namespace Inspector.Analysis.Symbols;

/// <summary>
/// Maps code locations to frames, for any number of targets and from any thread. Modules are kept by their version id and
/// outlast their targets, so a crashed app's last stack still maps, and a rebuild changes no earlier stack.
/// </summary>
public sealed class SymbolStore : IDisposable
{
    private const int KeptFrames = 100_000;

    private readonly ConcurrentDictionary<string, KnownModule> _modules = new();
    private readonly ConcurrentDictionary<AttachedTarget, FollowedTarget> _targets = new();
    private readonly ConcurrentQueue<SymbolOffer> _offers = [];
    private readonly Dependencies _dependencies = new();
    private volatile ConcurrentDictionary<CodeLocation, Frame> _frames = new();
    private int _mapped;

    /// <summary>Supplied symbols were taken for these assemblies.</summary>
    public event Action<IReadOnlyList<string>>? Supplied;

    /// <summary>Call it before the target gets session data, so that no module is missed.</summary>
    public void Follow(AttachedTarget target) => Followed(target);

    /// <summary>Never throws. It may read files, and wait for a module's metadata, so keep it off a connection's own thread.</summary>
    public Frame Map(CodeLocation location)
    {
        var frames = _frames;
        if (frames.TryGetValue(location, out var known)) return known;

        var module = _modules.GetValueOrDefault(location.Module);
        var frame = Frames.Of(location, module);
        if (module?.Image is not null) frames[location] = frame;
        if (Interlocked.Increment(ref _mapped) % KeptFrames == 0) _frames = new();
        return frame;
    }

    /// <summary>Takes a PDB or a folder of them, also for modules that are yet to come. <see cref="CheckSymbolsAsync"/> tells whether it fits any.</summary>
    /// <exception cref="InspectorException">It cannot be read.</exception>
    public void AddSymbols(string pathOfPdbOrFolder) => Take(SymbolOffer.At(pathOfPdbOrFolder));

    /// <exception cref="InspectorException">Something that was added matches no module of the targets that are followed.</exception>
    public async Task CheckSymbolsAsync()
    {
        foreach (var offer in _offers) await MatchAsync(offer).ConfigureAwait(false);
    }

    /// <summary>Takes the offer only if it fits, and gives the names of the modules that it fits.</summary>
    /// <exception cref="InspectorException">It matches no module.</exception>
    public async Task<IReadOnlyList<string>> SupplyAsync(SymbolOffer offer)
    {
        var matched = await MatchAsync(offer).ConfigureAwait(false);
        Take(offer);
        Supplied?.Invoke(matched);
        return matched;
    }

    /// <summary>The app's own first, then by name. For a target that has gone, those that it was last known to have.</summary>
    public async Task<IReadOnlyList<ModuleInfo>> ListModulesAsync(AttachedTarget target)
    {
        await Followed(target).RefreshAsync().ConfigureAwait(false);
        return KnownModules(target);
    }

    /// <summary>As <see cref="ListModulesAsync"/>, without asking the target.</summary>
    public IReadOnlyList<ModuleInfo> KnownModules(AttachedTarget target) =>
        [.. Followed(target).Ids.Select(id => _modules[id].Info).OrderBy(module => module.Owner).ThenBy(module => module.Name, StringComparer.OrdinalIgnoreCase)];

    /// <summary>Where a value's type lies, or a delegate's method.</summary>
    /// <exception cref="InspectorException">The value has no such place, or the target has gone.</exception>
    public async Task<CodeLocation> LocateAsync(AttachedTarget target, string? actor, string? path, bool method)
    {
        var code = target.Code ?? throw new InspectorException(ErrorCode.UnknownMethod, "This process's agent is too old to say where code lies.");
        var found = await code.LocateAsync(actor, path, method).ConfigureAwait(false);
        Followed(target).Learn([found.Module]);
        return found.Location;
    }

    public void Dispose()
    {
        foreach (var target in _targets.Values) target.Dispose();
    }

    internal KnownModule? Find(string id) => _modules.GetValueOrDefault(id);

    internal bool IsOffered(KnownModule module) => _offers.Any(offer => offer.Namesakes.Contains(module.Reported.Name, StringComparer.OrdinalIgnoreCase));

    /// <summary>Whichever build is in the file now, without keeping it. Null for the framework's, and for a file that is no assembly.</summary>
    internal KnownModule? ReadUnloaded(ModuleInfo file) => _dependencies.OwnerOf(file) != CodeOwner.Framework && ModuleImage.TryRead(file, keepBytes: false) is { } image
        ? new KnownModule(file with { Id = image.Id }, null, _dependencies, _offers)
        : null;

    /// <summary>The modules of a process that has this one.</summary>
    internal List<KnownModule> PeersOf(KnownModule module) =>
        [.. (_targets.Values.Where(target => target.Has(module.Reported.Id)).MaxBy(target => target.Ids.Count)?.Ids ?? []).Select(id => _modules[id])];

    private FollowedTarget Followed(AttachedTarget target) => _targets.GetOrAdd(target, _ => new FollowedTarget(target, Learn));

    // Runs on a connection's thread.
    private void Learn(ModuleInfo info, CodeFront? code)
    {
        var fresh = new KnownModule(info, code, _dependencies, _offers);
        if (_modules.AddOrUpdate(info.Id, fresh, (_, known) => known.IsLost ? fresh : known) == fresh && info.Owner != CodeOwner.Framework) _ = Task.Run(fresh.Preserve);
    }

    private void Take(SymbolOffer offer)
    {
        _offers.Enqueue(offer);
        _frames = new();
    }

    private async Task<IReadOnlyList<string>> MatchAsync(SymbolOffer offer)
    {
        await Task.WhenAll(_targets.Values.Select(target => target.RefreshAsync())).ConfigureAwait(false);
        return SymbolMatch.Find(offer, [.. _modules.Values]);
    }
}
