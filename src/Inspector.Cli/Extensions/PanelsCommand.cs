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
        var name = parsed.GetValue(Name);
        using var target = await ViaOptions.AttachAsync(parsed, new AttachOptions { ReadOnly = name is null || parsed.GetValue(SharedOptions.ReadOnly) });
        target.Info.Require(Capability.Extensions, "cannot show panels");

        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(Limits.ReplySeconds));
        using var terminal = new Terminal();
        IPanelOutput output = parsed.GetValue(SharedOptions.Json) ? new PanelJson() : new PanelText(terminal);
        try
        {
            var extensions = new ExtensionsFront(target.Connection, await target.Target.GetExtensionsAsync(patience.Token));
            var listed = await extensions.ListAsync(patience.Token);
            if (name is null)
            {
                output.List(listed);
                foreach (var note in listed.Select(extension => extension.Note).OfType<string>().Distinct()) Terminal.Tell(note);
                return;
            }

            var (extension, info) = Find(listed, name);
            var panel = new PanelFront(target.Connection, await extensions.OpenPanelAsync(extension, info.Name, patience.Token));
            await UseAsync(panel, info, await target.Target.CreatePoolAsync(null, patience.Token), parsed, output, patience.Token);
        }
        catch (OperationCanceledException)
        {
            throw InspectorException.Unreachable($"{target.Info.Name} ({target.Info.Pid}) has not answered for {Limits.ReplySeconds} s. It may have been stopped; try again.");
        }
    }

    private static async Task UseAsync(PanelFront panel, PanelInfo info, string pool, ParseResult parsed, IPanelOutput output, CancellationToken patience)
    {
        var label = parsed.GetValue(Row);
        var action = parsed.GetValue(Action) is { } asked ? ChooseAction(info, asked, onRow: label is not null) : null;
        var query = new PanelQuery
        {
            Depth = (int)(parsed.GetValue(Depth) ?? 1),
            Skip = (int)(parsed.GetValue(Skip) ?? 0),
            Take = (int?)parsed.GetValue(Take) ?? (label is null ? null : Limits.PanelRows),
            Filter = parsed.GetValue(Filter) ?? label,
            SortBy = parsed.GetValue(Sort) is { } column ? Choose(info.Columns, column, $"{info.Name} has no column") : null,
            Descending = parsed.GetValue(Descending),
        };

        var reading = action is null || label is not null ? await panel.ReadAsync(query, patience) : null;
        if (reading?.Page.Problem is { } problem) throw new InspectorException(ErrorCode.Threw, $"The callback for the rows of {info.Name} {problem}.");

        var row = label is null ? null : FindRow(reading!, label);
        if (action is not null)
        {
            var result = await panel.RunAsync(action, pool, row, patience);
            output.Result(action, result);
            if (result.Threw) throw new InspectorException(ErrorCode.Threw, $"The action '{action}' threw {result.Value?.Type}.");
        }
        else if (row is not null)
        {
            output.Details(await panel.DetailsAsync(row, pool, patience));
        }
        else
        {
            output.Reading(reading!);
        }
    }

    private static (string Extension, PanelInfo Panel) Find(IReadOnlyList<ExtensionInfo> extensions, string name)
    {
        var all = extensions.SelectMany(extension => extension.Panels.Select(panel => (Extension: extension.Name, Panel: panel, Full: $"{extension.Name}/{panel.Name}"))).ToList();
        var byShortName = all.FindAll(one => one.Panel.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (byShortName.Count > 1) throw new InspectorException(ErrorCode.BadRequest, $"Several panels are called '{name}'. Name one of: {string.Join(", ", byShortName.Select(one => one.Full))}.");

        var full = byShortName is [var only] ? only.Full : Choose([.. all.Select(one => one.Full)], name, "The app has no panel");
        var found = all.Find(one => one.Full == full);
        return (found.Extension, found.Panel);
    }

    private static string ChooseAction(PanelInfo info, string name, bool onRow)
    {
        var (fitting, others) = onRow ? (info.RowActions, info.Actions) : (info.Actions, info.RowActions);
        if (!fitting.Contains(name, StringComparer.OrdinalIgnoreCase) && others.Contains(name, StringComparer.OrdinalIgnoreCase))
            throw new InspectorException(ErrorCode.BadRequest, onRow ? $"'{name}' acts on the whole panel. Leave out --row." : $"'{name}' acts on a row. Name one with --row.");
        return Choose(fitting, name, $"{info.Name} has no {(onRow ? "row action" : "action")}");
    }

    private static string Choose(IReadOnlyList<string> names, string name, string lack) =>
        names.FirstOrDefault(other => other == name) ?? names.FirstOrDefault(other => other.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InspectorException(ErrorCode.NotFound, $"{lack} '{name}'. {(names.Count == 0 ? "It has none" : "It has: " + string.Join(", ", names))}.");

    private static string FindRow(PanelReading reading, string label) => reading.Rows.Where(row => !row.IsCycle && PanelText.Plain(row.Cells[0]) == label).ToList() switch
    {
        [var only] => only.Id,
        [] => throw new InspectorException(ErrorCode.NotFound, $"No row of {reading.Panel.Name} has '{label}' as its first cell. {reading.Note}".TrimEnd()),
        var several => throw new InspectorException(ErrorCode.BadRequest, $"{several.Count} rows have '{label}' as their first cell. Narrow them with --filter."),
    };
}

internal interface IPanelOutput
{
    void List(IReadOnlyList<ExtensionInfo> extensions);

    void Reading(PanelReading reading);

    void Details(IReadOnlyList<PanelFact> facts);

    void Result(string action, ActionResult result);
}
