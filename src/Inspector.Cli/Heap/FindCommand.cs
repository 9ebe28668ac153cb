using System.CommandLine;
using System.Text.Json;
using Inspector.Cli.Commands;
using Inspector.Cli.Output;

namespace Inspector.Cli.Heap;

internal static class FindCommand
{
    private const int DefaultTake = 20, NamedTypes = 3;

    private static readonly Argument<string> TypeName = SharedOptions.Word(new Argument<string>("type") { Description = "Such as Shop.Order, Order or IDisposable; subclasses count too" });
    private static readonly Option<long?> Take = SharedOptions.Number("--take", $"Instances to list (default: {DefaultTake})", Limits.FoundObjects);
    private static readonly Option<string> Where = new("--where", "--when") { Description = "A C# condition on each one's members, or on 'it'. It runs under the guard", HelpName = "EXPR" };
    private static readonly Option<long?> Depth = SharedOptions.Number("--depth", "Levels to open in each (default: 0)", Limits.TreeDepth - 1);

    public static Command Create()
    {
        var command = new Command("find", "Print a type's instances, wherever they are held. Stops the app for two walks over its heap");
        TargetOrDump.AddTo(command);
        command.Add(TypeName);
        foreach (var option in (Option[])[Take, Where, Depth, HeapOptions.Collect]) command.Add(option);
        command.SetAction(parsed => HeapOptions.RunAsync(parsed, (target, cancellation) => RunAsync(parsed, target, cancellation)));
        return command;
    }

    private static async Task RunAsync(ParseResult parsed, AttachedTarget target, CancellationToken cancellation)
    {
        var take = (int)(parsed.GetValue(Take) ?? DefaultTake);
        using var source = new HeapSource(target);
        var found = await source.AskAsync(
            async heap => await heap.FindAsync(parsed.GetRequiredValue(TypeName), await source.Target.Target.CreatePoolAsync(null, cancellation), take, parsed.GetValue(Where), parsed.GetValue(HeapOptions.Collect), cancellation),
            cancellation);
        var options = new TreeOptions { Depth = (int)(parsed.GetValue(Depth) ?? 0) + 1, Take = Math.Max(take, TreeOptions.DefaultTake) };
        var tree = await ValueReader.ReadAsync(source.Target, found.Group, options, cancellation);
        if (parsed.GetValue(SharedOptions.Json))
        {
            JsonOutput.PrintObject(json => WriteJson(json, found, tree, target.Info));
            return;
        }

        using var terminal = new Terminal();
        new TreeText(terminal).WriteMembers(tree, level: 0);
        if (tree.Total > 0) terminal.EndLine();
        terminal.Write(Summary(found, tree.Total, take)).EndLine();
        foreach (var note in found.Notes ?? []) terminal.Write(note, Style.Warning).EndLine();
        CensusText.WriteCost(terminal, target.Info, found.Collected, found.PauseMilliseconds);
    }

    private static string Summary(Instances found, long listed, int take)
    {
        var types = string.Join(", ", found.Types.Take(NamedTypes)) + (found.Types.Count > NamedTypes ? " and " + Words.Counted(found.Types.Count - NamedTypes, "more type") : "");
        var more = listed == take && (found.Tried ?? listed) < found.Total ? "; --take lists more" : "";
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
