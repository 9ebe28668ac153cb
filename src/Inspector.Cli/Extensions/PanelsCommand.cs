using System.CommandLine;
using Inspector.Cli.Options;
using Inspector.Cli.Output;

namespace Inspector.Cli.Extensions;

internal static class PanelsCommand
{
    private static readonly Argument<string?> Name = SharedOptions.Word(new Argument<string?>("name")
    {
        Description = "A panel, such as Orders or Shop/Orders. Without one, the list",
        Arity = ArgumentArity.ZeroOrOne,
    });

    private static readonly Option<long?> Depth = SharedOptions.Number("--depth", "Levels of a tree to open below its roots (default: 1)", Limits.PanelDepth);
    private static readonly Option<long?> Skip = SharedOptions.Number("--skip", "Top rows to pass over", Limits.PanelItems);
    private static readonly Option<long?> Take = SharedOptions.Number("--take", $"Rows to list under each parent (default: {Limits.PanelPageRows})", Limits.PanelRows);
    private static readonly Option<string> Filter = new("--filter") { Description = "Words that a row's cells must have. A tree is searched", HelpName = "TEXT" };
    private static readonly Option<string> Sort = new("--sort") { Description = "The column to sort by", HelpName = "COLUMN" };
    private static readonly Option<bool> Descending = new("--descending") { Description = "Sort the other way round" };
    private static readonly Option<string> Row = new("--row") { Description = "Print the details of the row whose first cell is this, or with --run act on it", HelpName = "TEXT" };
    private static readonly Option<string> Action = new("--run") { Description = "Run this action. This may change the app", HelpName = "ACTION" };

    public static Command Create()
    {
        Option[] ofOnePanel = [Depth, Skip, Take, Filter, Sort, Descending, Row, Action];
        var command = new Command("panels", "List the trees and tables that the app's libraries offer, or print one. Printing runs that library's callbacks") { SharedOptions.Target, Name };
        foreach (var option in ofOnePanel) command.Add(option);
        command.Validators.Add(result =>
        {
            bool Has(Option option) => result.GetResult(option) is { Implicit: false };
            if (result.GetResult(Name) is not { Tokens.Count: > 0 } && Array.Find(ofOnePanel, Has) is { } given) result.AddError($"{given.Name} needs a panel's name.");
            else if (Has(Descending) && !Has(Sort)) result.AddError("--descending goes with --sort.");
            else if (result.GetResult(Take)?.Tokens is [{ Value: "0" }]) result.AddError("--take is at least 1.");
        });
        command.SetAction(Run);
        return command;
    }

    private static async Task Run(ParseResult parsed)
    {
        var rows = new PanelQuery
        {
            Depth = (int)(parsed.GetValue(Depth) ?? 1),
            Skip = (int)(parsed.GetValue(Skip) ?? 0),
            Take = (int?)parsed.GetValue(Take),
            Filter = parsed.GetValue(Filter),
            SortBy = parsed.GetValue(Sort),
            Descending = parsed.GetValue(Descending),
        };
        var query = new PanelsQuery(parsed.GetValue(Name), rows, parsed.GetValue(Row), parsed.GetValue(Action));
        using var target = await ViaOptions.AttachAsync(parsed, new AttachOptions { ReadOnly = query.Name is null || parsed.GetValue(SharedOptions.ReadOnly) });
        using var audience = new ConsoleAudience(parsed.GetValue(SharedOptions.Json));
        await query.RunAsync(target, audience);
    }
}
