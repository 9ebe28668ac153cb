using System.CommandLine;
using Inspector.Cli.Output;

namespace Inspector.Cli.Commands;

internal static class ShowCommand
{
    private static readonly Argument<string?> ValuePath = SharedOptions.Word(new Argument<string?>("path")
    {
        Description = "Such as Shop.Store.Orders[3].Lines, or a type for its statics. Without one, the roots",
        Arity = ArgumentArity.ZeroOrOne,
    });

    private static readonly Option<long?> Depth = SharedOptions.Number("--depth", "Levels to open (default: 1)", Limits.TreeDepth);
    private static readonly Option<long?> Skip = SharedOptions.Number("--skip", "Entries to pass over", uint.MaxValue);
    private static readonly Option<long?> Take = SharedOptions.Number("--take", $"Entries to list (default: {TreeOptions.DefaultTake})", Limits.TreeRows);
    private static readonly Option<bool> Raw = new("--raw") { Description = "List plain fields, under their real names" };
    private static readonly Option<string?> Search = new("--search") { Description = "List the roots whose names contain these words", HelpName = "TEXT" };

    public static Command Create()
    {
        var command = new Command("show", "Print a live value and its members. Never changes the target") { SharedOptions.Target, ValuePath, Depth, Skip, Take, Raw, Search };
        command.Validators.Add(result =>
        {
            if (result.GetResult(Search) is not null && result.GetResult(ValuePath)?.Tokens.Count > 0) result.AddError("Give a path or --search, not both.");
        });
        command.SetAction(Show);
        return command;
    }

    private static async Task Show(ParseResult parsed)
    {
        var options = new TreeOptions { Depth = (int)(parsed.GetValue(Depth) ?? 1), Skip = parsed.GetValue(Skip) ?? 0, Take = (int?)parsed.GetValue(Take), Raw = parsed.GetValue(Raw) };
        using var target = await AttachedTarget.AttachAsync(DotNetProcesses.Resolve(parsed.GetRequiredValue(SharedOptions.Target)), new AttachOptions { ReadOnly = true });
        var tree = parsed.GetValue(Search) is { } text
            ? await ValueReader.SearchAsync(target, text, options)
            : await ValueReader.ReadAsync(target, parsed.GetValue(ValuePath) ?? "", options);

        if (parsed.GetValue(SharedOptions.Json))
        {
            JsonOutput.Print(json => TreeJson.Write(json, tree));
            return;
        }

        using var terminal = new Terminal();
        new TreeText(terminal).Write(tree);
    }
}
