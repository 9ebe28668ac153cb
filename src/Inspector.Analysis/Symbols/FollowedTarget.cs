using System.Collections.Concurrent;

namespace Inspector.Analysis.Symbols;

/// <summary>Which modules a process has, or had.</summary>
internal sealed class FollowedTarget : IDisposable
{
    private readonly ConcurrentDictionary<string, bool> _ids = new();
    private readonly CodeFront? _code;
    private readonly Action<ModuleInfo, CodeFront?> _learn;
    private readonly IDisposable? _subscription;

    public FollowedTarget(AttachedTarget target, Action<ModuleInfo, CodeFront?> learn)
    {
        (_code, _learn) = (target.Code, learn);
        _subscription = target.Resources?.OnModules(Learn);
    }

    public ICollection<string> Ids => _ids.Keys;

    public bool Has(string id) => _ids.ContainsKey(id);

    public void Learn(IReadOnlyList<ModuleInfo> modules)
    {
        foreach (var module in modules.Where(module => !Has(module.Id)))
        {
            _learn(module, _code);
            _ids[module.Id] = true;
        }
    }

    /// <summary>Never fails: of a target that has gone or is frozen, what was known stands.</summary>
    public async Task RefreshAsync()
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(Limits.AttachSeconds));
        try
        {
            if (_code is not null) Learn(await _code.ListModulesAsync(patience.Token).ConfigureAwait(false));
        }
        catch (Exception error) when (error is InspectorException or OperationCanceledException)
        {
            // Its end is reported elsewhere.
        }
    }

    public void Dispose() => _subscription?.Dispose();
}
