using Inspector.Cli.Output;

namespace Inspector.Cli.Extensions;

internal sealed class PanelText(Terminal terminal, Audience audience) : IPanelOutput
{
    // A longer cell pushes the rest of its own line aside, and no other.
    private const int WidestColumn = 48;

    /// <summary>A text as it is, an enum or a time without its type, and nothing for null.</summary>
    public static string Plain(PanelFact cell) => cell.Value switch
    {
        null => $"<{cell.Problem}>",
        { Kind: ValueKind.Null } => "",
        { Kind: ValueKind.String or ValueKind.Char or ValueKind.Enum or ValueKind.Scalar } grip => grip.Text + (grip.More ? "…" : ""),
        var grip => Preview.Unescaped(grip),
    };

    public void List(IReadOnlyList<ExtensionInfo> extensions)
    {
        List<(string Text, Style Style)[]> lines =
        [
            .. extensions.SelectMany(extension => extension.Panels.Select(panel => ((string, Style)[])
            [
                ($"{extension.Name}/{panel.Name}", Style.Name), (panel.IsTree ? "tree" : "table", Style.Plain),
                (string.Join(", ", panel.Actions), Style.Plain), (string.Join(", ", panel.RowActions), Style.Plain),
            ])),
        ];
        if (lines.Count == 0) audience.Tell("The app has no panels. A library adds them through Inspect.Extension, in the package Inspector.Api.");
        else Table(["Panel", "Kind", "Actions", "Row actions"], lines);
    }

    public void Reading(PanelReading reading)
    {
        foreach (var statistic in reading.Statistics) terminal.Write(statistic.Name + ": ", Style.Name).Write(Plain(statistic), StyleOf(statistic)).EndLine(fit: true);
        if (reading.Statistics.Count > 0) terminal.EndLine();

        List<(string Text, Style Style)[]> lines = [];
        var open = new Stack<PanelRow>();
        foreach (var row in reading.Rows)
        {
            CloseDownTo(row.Depth);
            var mark = !reading.Panel.IsTree ? "" : !row.HasChildren ? "  " : row.Children is null ? "+ " : "- ";
            lines.Add([.. row.Cells.Select((cell, at) => (at == 0 ? $"{Indent(row.Depth)}{mark}{Plain(cell)}{(row.IsCycle ? " (cycle)" : "")}" : Plain(cell), StyleOf(cell)))]);
            if (row.Children is not null) open.Push(row);
        }

        CloseDownTo(0);
        Table(reading.Panel.Columns, lines);
        if (reading.Rows.Count == 0) terminal.Write("No rows.", Style.Faint).EndLine();
        if (Rest(reading.Page) is { } rest) terminal.Write(rest, Style.Faint).EndLine();
        if (reading.Note is { } note) terminal.Write(note, Style.Warning).EndLine();

        void CloseDownTo(int depth)
        {
            while (open.TryPeek(out var parent) && parent.Depth >= depth)
            {
                var (page, indent) = (open.Pop().Children!, Indent(parent.Depth + 2));
                if (page.Problem is { } problem) lines.Add([($"{indent}<asking for its children {problem}>", Style.Error)]);
                else if (Rest(page) is { } more) lines.Add([(indent + more, Style.Faint)]);
            }
        }
    }

    public void Details(IReadOnlyList<PanelFact> facts)
    {
        foreach (var fact in facts)
        {
            terminal.Write(fact.Name ?? "", Style.Name).Write(" = ");
            if (fact.Value is { } grip) Preview.Onto(terminal).Draw(grip, nested: true);
            else terminal.Write(Plain(fact), Style.Error);
            terminal.EndLine(fit: true);
        }
    }

    public void Result(string action, ActionResult result)
    {
        if (result.Value is null) audience.Tell($"'{action}' is done.");
        else terminal.Write(Plain(new() { Value = result.Value })).EndLine();
    }

    private static string Indent(int depth) => new(' ', 2 * depth);

    private static Style StyleOf(PanelFact fact) => fact.Value is null ? Style.Error : fact.Value.Kind == ValueKind.Number ? Style.Number : Style.Plain;

    private static string? Rest(PanelPage page) => (page.Total - page.Skip - page.Count, page.AtLeast) switch
    {
        ( > 0 and var more, var atLeast) => $"… {(atLeast ? "at least " : "")}{Words.Number(more)} more",
        (_, true) when page.Count > 0 => "… and more",
        _ => null,
    };

    private void Table(IReadOnlyList<string> headings, List<(string Text, Style Style)[]> lines)
    {
        lines.Insert(0, [.. headings.Select(heading => (heading, Style.Heading))]);
        var widths = headings.Select((_, at) => lines.Where(line => line.Length == headings.Count).Max(line => Math.Min(Width(line[at].Text), WidestColumn))).ToArray();
        foreach (var line in lines)
        {
            var last = Array.FindLastIndex(line, cell => cell.Text.Length > 0);
            for (var at = 0; at <= last; at++) terminal.Write(line[at].Text, line[at].Style).Write(at == last ? "" : new(' ', Math.Max(widths[at] - Width(line[at].Text), 0) + 2));
            terminal.EndLine(fit: true);
        }

        static int Width(string text) => CSharpLiteral.Escape(text).Length;
    }
}
