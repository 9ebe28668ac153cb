using Inspector.Analysis.Symbols;

namespace Inspector.Cli.Output;

/// <summary>The symbols and the ignore list that a query's stacks are mapped with.</summary>
internal sealed class StackMapper : IDisposable
{
    private readonly bool _wereSymbolsGiven;

    /// <summary>Make it before attaching, so that a wrong path leaves the target untouched.</summary>
    public StackMapper(IReadOnlyList<string> symbols, Audience audience)
    {
        _wereSymbolsGiven = symbols.Count > 0;
        foreach (var path in symbols) Store.AddSymbols(path);
        if (Ignored.Problem is { } problem) audience.Tell("Warning: " + problem);
    }

    public SymbolStore Store { get; } = new();

    public IgnoreList Ignored { get; } = IgnoreList.Load();

    /// <summary>Fails if symbols were given that fit none of the target's modules.</summary>
    public async Task FollowAsync(AttachedTarget target)
    {
        Store.Follow(target);
        if (_wereSymbolsGiven) await Store.CheckSymbolsAsync();
    }

    public MappedStack Map(CallChain chain) => MappedStack.Of(chain, Store, Ignored);

    public void Dispose() => Store.Dispose();
}
