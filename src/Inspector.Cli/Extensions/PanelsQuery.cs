using Inspector.Cli.Output;

namespace Inspector.Cli.Extensions;

/// <summary>The list of the panels that the app's libraries offer, or of one panel its rows, a row's details or an action's result.</summary>
/// <param name="Name">Null for the list.</param>
/// <param name="Rows">Which to read.</param>
/// <param name="Row">The first cell of the row to tell about or act on.</param>
/// <param name="Action">The one to run, which may change the app.</param>
internal sealed record PanelsQuery(string? Name, PanelQuery Rows, string? Row, string? Action)
{
    public async Task RunAsync(AttachedTarget target, Audience audience, CancellationToken cancellation = default)
    {
        target.Info.Require(Capability.Extensions, "cannot show panels");

        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(TimeSpan.FromSeconds(Limits.ReplySeconds));
        using var terminal = audience.Open();
        IPanelOutput output = audience.WantsJson ? new PanelJson() : new PanelText(terminal, audience);
        try
        {
            var extensions = new ExtensionsFront(target.Connection, await target.Target.GetExtensionsAsync(patience.Token));
            var listed = await extensions.ListAsync(patience.Token);
            if (Name is null)
            {
                output.List(listed);
                foreach (var note in listed.Select(extension => extension.Note).OfType<string>().Distinct()) audience.Tell(note);
                return;
            }

            var (extension, info) = Find(listed, Name);
            var panel = new PanelFront(target.Connection, await extensions.OpenPanelAsync(extension, info.Name, patience.Token));
            await UseAsync(panel, info, await target.Target.CreatePoolAsync(null, patience.Token), output, patience.Token);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw InspectorException.Silent(target.Info);
        }
    }

    private async Task UseAsync(PanelFront panel, PanelInfo info, string pool, IPanelOutput output, CancellationToken patience)
    {
        var action = Action is null ? null : ChooseAction(info, Action, onRow: Row is not null);
        var query = Rows with
        {
            Take = Rows.Take ?? (Row is null ? null : Limits.PanelRows),
            Filter = Rows.Filter ?? Row,
            SortBy = Rows.SortBy is { } column ? Choose(info.Columns, column, $"{info.Name} has no column") : null,
        };

        var reading = action is null || Row is not null ? await panel.ReadAsync(query, patience) : null;
        if (reading?.Page.Problem is { } problem) throw new InspectorException(ErrorCode.Threw, $"The callback for the rows of {info.Name} {problem}.");

        var row = Row is null ? null : FindRow(reading!, Row);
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
            throw new InspectorException(ErrorCode.BadRequest, onRow ? $"'{name}' acts on the whole panel. Name no row." : $"'{name}' acts on a row. Name one.");
        return Choose(fitting, name, $"{info.Name} has no {(onRow ? "row action" : "action")}");
    }

    private static string Choose(IReadOnlyList<string> names, string name, string lack) =>
        names.FirstOrDefault(other => other == name) ?? names.FirstOrDefault(other => other.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InspectorException(ErrorCode.NotFound, $"{lack} '{name}'. {(names.Count == 0 ? "It has none" : "It has: " + string.Join(", ", names))}.");

    private static string FindRow(PanelReading reading, string label) => reading.Rows.Where(row => !row.IsCycle && PanelText.Plain(row.Cells[0]) == label).ToList() switch
    {
        [var only] => only.Id,
        [] => throw new InspectorException(ErrorCode.NotFound, $"No row of {reading.Panel.Name} has '{label}' as its first cell. {reading.Note}".TrimEnd()),
        var several => throw new InspectorException(ErrorCode.BadRequest, $"{several.Count} rows have '{label}' as their first cell. Narrow them with a filter."),
    };
}

internal interface IPanelOutput
{
    void List(IReadOnlyList<ExtensionInfo> extensions);

    void Reading(PanelReading reading);

    void Details(IReadOnlyList<PanelFact> facts);

    void Result(string action, ActionResult result);
}
