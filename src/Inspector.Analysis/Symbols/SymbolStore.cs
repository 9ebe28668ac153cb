using System.Collections.Concurrent;

namespace Inspector.Analysis.Symbols;

/// <summary>Maps code locations to frames, for any number of targets and from any thread.</summary>
public sealed class SymbolStore : IDisposable
{
    private readonly ConcurrentDictionary<string, ModuleInfo> _modules = new();
    private readonly ConcurrentBag<IDisposable> _subscriptions = [];
    private readonly ConcurrentQueue<string> _supplied = [];

    public void Follow(AttachedTarget target)
    {
        if (target.Resources is { } resources) _subscriptions.Add(resources.OnModules(modules => modules.ToList().ForEach(module => _modules[module.Id] = module)));
    }

    public Frame Map(CodeLocation location)
    {
        var module = _modules.GetValueOrDefault(location.Module);
        return new Frame { Code = location, Name = location.Name ?? $"method 0x{location.Token:x8}", Assembly = module?.Name, Owner = module?.Owner ?? CodeOwner.Unknown };
    }

    public void AddSymbols(string pathOfPdbOrFolder) =>
        _supplied.Enqueue(Path.Exists(pathOfPdbOrFolder) ? pathOfPdbOrFolder : throw new InspectorException(ErrorCode.NotFound, $"There is no file or folder {pathOfPdbOrFolder}."));

    public Task CheckSymbolsAsync() => _supplied.TryPeek(out var path) ? Task.FromException(new InspectorException(ErrorCode.Refused, $"{path} matches no module.")) : Task.CompletedTask;

    public void Dispose()
    {
        foreach (var subscription in _subscriptions) subscription.Dispose();
    }
}
