using System.Text;

namespace Inspector.Cli.Output;

/// <summary>A formatter's tree as plain text: blocks on lines of their own, lists with marks, tables in columns. Styles are left out.</summary>
internal sealed class MarkupText
{
    private const int WidestColumn = 60;

    private readonly List<string> _lines = [];
    private readonly StringBuilder _line = new();
    private string _indent = "", _mark = "";

    public static string Line(IReadOnlyList<MarkupNode> nodes) => Line(Element.Of(nodes));

    public static List<string> Lines(IReadOnlyList<MarkupNode> nodes) => Lines(Element.Of(nodes));

    private static string Line(List<Element> elements) => string.Join(' ', Lines(elements).Select(line => line.Trim()));

    private static List<string> Lines(List<Element> elements)
    {
        var text = new MarkupText();
        elements.ForEach(text.Write);
        text.EndLine();
        return text._lines;
    }

    private void Write(Element element)
    {
        switch (element.Node.Tag)
        {
            case MarkupTag.Text:
                _line.Append(element.Node.Text);
                break;
            case MarkupTag.Object:
                _line.Append(element.Children.Count > 0 || element.Node.Value is null ? Line(element.Children) : Preview.Unescaped(element.Node.Value));
                break;
            case MarkupTag.Ol or MarkupTag.Ul:
                List(element);
                break;
            case MarkupTag.Table:
                Table(element);
                break;
            default:
                var isBlock = element.Node.Tag is MarkupTag.Div or MarkupTag.Li or MarkupTag.Tr;
                if (isBlock) EndLine();
                element.Children.ForEach(Write);
                if (isBlock) EndLine();
                else if (element.Node.Tag == MarkupTag.Td) _line.Append("  ");
                break;
        }
    }

    private void List(Element list)
    {
        EndLine();
        var (outer, unused) = (_indent, _mark);
        foreach (var (index, item) in list.Children.Index())
        {
            var mark = list.Node.Tag == MarkupTag.Ul ? "- " : Preview.Digits(index + 1) + ". ";
            (_indent, _mark) = (outer + new string(' ', mark.Length), (index == 0 ? unused : "") + mark);
            Write(item);
            EndLine();
        }

        (_indent, _mark) = (outer, "");
    }

    private void Table(Element table)
    {
        EndLine();
        var rows = table.Children.ConvertAll(row => (row.Node.Tag == MarkupTag.Tr ? row.Children : [row]).ConvertAll(cell => Line([cell])));
        var widths = rows.SelectMany(row => row.Index()).GroupBy(cell => cell.Index).ToDictionary(column => column.Key, column => Math.Min(column.Max(cell => cell.Item.Length), WidestColumn));
        foreach (var row in rows)
        {
            _line.AppendJoin("  ", row.Select((cell, column) => cell.PadRight(widths[column])));
            EndLine();
        }
    }

    private void EndLine()
    {
        if (_line.Length == 0) return;
        _lines.Add(_indent[..^_mark.Length] + _mark + _line.ToString().TrimEnd(' '));
        _line.Clear();
        _mark = "";
    }

    private sealed record Element(MarkupNode Node, List<Element> Children)
    {
        private const int Deepest = Limits.MarkupDepth * (Limits.MarkupDepth + 2);

        public static List<Element> Of(IReadOnlyList<MarkupNode> nodes)
        {
            List<List<Element>> open = [[]];
            foreach (var node in nodes)
            {
                var depth = Math.Clamp(node.Depth, 0, Math.Min(open.Count - 1, Deepest));
                open.RemoveRange(depth + 1, open.Count - depth - 1);
                open[depth].Add(new Element(node, []));
                open.Add(open[depth][^1].Children);
            }

            return open[0];
        }
    }
}
