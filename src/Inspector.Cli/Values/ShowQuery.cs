using Inspector.Analysis.Symbols;
using Inspector.Cli.Output;

namespace Inspector.Cli.Values;

/// <summary>The value at a path, or else the roots that a search finds.</summary>
internal sealed record ShowQuery(string Path, string? Search, TreeOptions Options)
{
    /// <summary>Returns what it has written.</summary>
    public async Task<ValueTree> RunAsync(AttachedTarget target, Audience audience, CancellationToken cancellation = default)
    {
        var tree = Search is null ? await ValueReader.ReadAsync(target, Path, Options, cancellation) : await ValueReader.SearchAsync(target, Search, Options, cancellation);
        if (audience.WantsJson)
        {
            JsonOutput.Print(json => TreeJson.Write(json, tree));
            return tree;
        }

        if (tree is { Member.Path: "", Entries: not null, Total: 0 }) audience.Tell($"No root's name contains '{tree.Member.Name}'.");
        using var terminal = audience.Open();
        new TreeText(terminal, PlacesIn(tree).Any() ? await MapAsync(target, PlacesIn(tree)) : null).Write(tree);
        return tree;
    }

    private static IEnumerable<CodeLocation> PlacesIn(ValueTree tree)
    {
        if (tree.Member.Value?.Code is { } code) yield return code;
        foreach (var place in (tree.Members ?? []).Concat(tree.Entries ?? []).SelectMany(PlacesIn)) yield return place;
    }

    private static async Task<Dictionary<CodeLocation, Frame>> MapAsync(AttachedTarget target, IEnumerable<CodeLocation> places)
    {
        using var symbols = new SymbolStore();
        await symbols.ListModulesAsync(target);
        return places.Distinct().ToDictionary(place => place, symbols.Map);
    }
}
