using Inspector.Analysis.Symbols;

namespace Inspector.Analysis.Probes;

/// <summary>Stands between a client's session data and one target, and keeps the sites of its line probes up to date there. Make one call at a time.</summary>
public sealed class LineProbes(SymbolStore symbols, AttachedTarget target)
{
    private readonly LineBinder _binder = new(symbols, target);
    private readonly Dictionary<string, SessionItem> _sent = [];

    /// <summary>How often <see cref="RebindAsync"/> is meant to be called.</summary>
    public static TimeSpan Interval { get; } = TimeSpan.FromMilliseconds(Limits.RebindMilliseconds);

    /// <summary>What a probe at that line would get now.</summary>
    public async Task<BoundLine> FindAsync(string file, int line)
    {
        await _binder.RefreshAsync().ConfigureAwait(false);
        return _binder.Bind(file, line);
    }

    /// <summary>The changes as this target is to get them: with "sites" or "unbound" in each line probe, and without any probes for an agent that has none.</summary>
    public async Task<IReadOnlyList<SessionChange>> BindAsync(IReadOnlyList<SessionChange> changes)
    {
        if (!target.Info.Capabilities.Contains(Capability.Probes)) return [.. changes.Where(change => change.List != SessionList.Probes)];
        if (changes.Any(change => Adds(change) && change.Items!.Any(IsLine))) await _binder.RefreshAsync().ConfigureAwait(false);
        return [.. changes.Select(change => change.List == SessionList.Probes ? Bind(change) : change)];
    }

    /// <summary>Tells the target of the sites that new modules, files or symbols have changed.</summary>
    /// <exception cref="InspectorException">The target has gone.</exception>
    public async Task RebindAsync()
    {
        if (_sent.Values.All(item => item.Probe!.Disabled)) return;
        await _binder.RefreshAsync().ConfigureAwait(false);
        var changed = _sent.Values.Select(Bind).Where(item => !IsSame(item.Probe!, _sent[item.Key].Probe!)).ToList();
        foreach (var item in changed) _sent[item.Key] = item;
        if (changed.Count > 0) await target.Watcher.UpdateSessionAsync([SessionData.Adding(SessionList.Probes, changed)]).ConfigureAwait(false);
    }

    private static bool IsLine(SessionItem item) => item.Probe?.Kind is ProbeKind.Log or ProbeKind.Pause;

    private static bool Adds(SessionChange change) => change is { List: SessionList.Probes, Verb: SessionVerb.Set or SessionVerb.Add, Items: not null };

    private static bool IsSame(Probe one, Probe other) => one.Unbound == other.Unbound && (one.Sites ?? []).SequenceEqual(other.Sites ?? []);

    private SessionChange Bind(SessionChange change)
    {
        if (change.Verb is SessionVerb.Set or SessionVerb.Clear) _sent.Clear();
        foreach (var item in change.Items ?? []) _sent.Remove(item.Key);
        return Adds(change) ? change with { Items = [.. change.Items!.Select(item => IsLine(item) ? _sent[item.Key] = Bind(item) : item)] } : change;
    }

    private SessionItem Bind(SessionItem item)
    {
        var bound = _binder.Bind(item.Probe!.File ?? "", item.Probe.Line);
        return item with { Probe = item.Probe with { Sites = bound.Problem is null ? bound.Sites : null, Unbound = bound.Problem } };
    }
}
