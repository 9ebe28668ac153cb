using System.CommandLine;
using Inspector.Analysis.Symbols;
using Inspector.Cli.Output;

namespace Inspector.Cli.Commands;

/// <summary>The options of every command that prints stacks, and the symbols and the ignore list that they come to.</summary>
internal sealed class StackOptions : IDisposable
{
    private readonly bool _wereSymbolsGiven;

    /// <summary>Make it before attaching, so that a wrong path leaves the target untouched.</summary>
    public StackOptions(ParseResult parsed)
    {
        var paths = parsed.GetValue(Symbols) ?? [];
        _wereSymbolsGiven = paths.Length > 0;
        foreach (var path in paths) Store.AddSymbols(path);
        if (Ignored.Problem is { } problem) Terminal.Tell("Warning: " + problem);
    }

    public static Option<bool> AllFrames { get; } = new("--all-frames") { Description = "Do not fold the frames that the ignore list hides" };

    public static Option<string[]> Symbols { get; } = new("--symbols") { Description = "A PDB, or a folder of them, for an app that was deployed without", HelpName = "PATH" };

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
