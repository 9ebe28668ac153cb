using System.Text.Json;
using Inspector.Cli.Output;

namespace Inspector.Cli.Heap;

/// <summary>A type's instances, wherever they are held.</summary>
internal sealed record FindQuery(string Type, int Take, string? Where, int Depth, bool Collect)
{
    public const int DefaultTake = 20;

    private const int NamedTypes = 3;

    public async Task RunAsync(AttachedTarget target, Audience audience, CancellationToken cancellation)
    {
        using var source = new HeapSource(target, audience);
        var found = await source.AskAsync(
            async heap => await heap.FindAsync(Type, await source.Target.Target.CreatePoolAsync(null, cancellation), Take, Where, Collect, cancellation),
            cancellation);
        var options = new TreeOptions { Depth = Depth + 1, Take = Math.Max(Take, TreeOptions.DefaultTake) };
        var tree = await ValueReader.ReadAsync(source.Target, found.Group, options, cancellation);
        if (audience.WantsJson)
        {
            JsonOutput.PrintObject(json => WriteJson(json, found, tree, target.Info));
            return;
        }

        using var terminal = audience.Open();
        new TreeText(terminal).WriteMembers(tree, level: 0);
        if (tree.Total > 0) terminal.EndLine();
        terminal.Write(Summary(found, tree.Total, terminal)).EndLine();
        foreach (var note in found.Notes ?? []) terminal.Write(note, Style.Warning).EndLine();
        CensusText.WriteCost(terminal, target.Info, found.Collected, found.PauseMilliseconds);
    }

    private string Summary(Instances found, long listed, Terminal terminal)
    {
        var types = string.Join(", ", found.Types.Take(NamedTypes)) + (found.Types.Count > NamedTypes ? " and " + Words.Counted(found.Types.Count - NamedTypes, "more type") : "");
        var more = listed == Take && (found.Tried ?? listed) < found.Total ? terminal.Hint("take", option => $"; {option} lists more") : "";
        return $"{Words.Counted(found.Total, "instance")} of {types}" + found.Tried switch
        {
            null => listed < found.Total ? $", {Words.Number(listed)} listed{more}." : ".",
            var tried when tried < found.Total => $". The condition holds for {Words.Number(listed)} of the first {Words.Number(tried.Value)}{more}.",
            _ => $". The condition holds for {(listed == 0 ? "none" : Words.Number(listed))}.",
        };
    }

    private static void WriteJson(Utf8JsonWriter json, Instances found, ValueTree tree, TargetInfo target)
    {
        CensusJson.WriteAbout(json, target, found.Collected, found.PauseMilliseconds, found.Notes);
        json.WriteNumber("total", found.Total);
        if (found.Tried is { } tried) json.WriteNumber("tried", tried);
        json.WriteStartArray("types");
        foreach (var type in found.Types) json.WriteTextValue(type);
        json.WriteEndArray();
        json.WriteStartArray("instances");
        foreach (var instance in tree.Entries ?? []) TreeJson.Write(json, instance);
        json.WriteEndArray();
    }
}
