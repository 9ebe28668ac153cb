using System.Globalization;
using Inspector.Agent.Computing;
using Inspector.Agent.Displays;
using Inspector.Agent.Values;

namespace Inspector.Agent.Formatters;

/// <summary>
/// Checks what a formatter has returned, and puts it in wire form. A tree is a string, ["object", value, config], or
/// [tag, style, children…]. Embedded values bring their own headers, and all of it counts against one set of limits.
/// </summary>
internal sealed class MarkupReader(Lens lens)
{
    private List<MarkupNode> _nodes = [];
    private int _chars;

    public List<Row> Embedded { get; } = [];

    /// <summary>False, after a report, if the tree is nonsense.</summary>
    public bool Read(Formatter formatter, object tree)
    {
        if (Add(tree, depth: 0, embedding: 0, elements: 0) is not { } problem) return true;
        lens.Session.Formatters.Report(formatter, "returned " + problem);
        return false;
    }

    public List<MarkupNode> TakeNodes()
    {
        (var nodes, _nodes, _chars) = (_nodes, [], 0);
        return nodes;
    }

    private static MarkupTag? TagOf(string name) => name switch
    {
        "span" => MarkupTag.Span,
        "div" => MarkupTag.Div,
        "ol" => MarkupTag.Ol,
        "ul" => MarkupTag.Ul,
        "li" => MarkupTag.Li,
        "table" => MarkupTag.Table,
        "tr" => MarkupTag.Tr,
        "td" => MarkupTag.Td,
        _ => null,
    };

    /// <summary>Null, or what is wrong.</summary>
    private string? Add(object? tree, int depth, int embedding, int elements)
    {
        if (_nodes.Count == Limits.MarkupNodes) return $"over {Limits.MarkupNodes} nodes";
        if (elements > Limits.MarkupDepth) return $"elements over {Limits.MarkupDepth} deep";
        switch (tree)
        {
            case null:
                // It adds nothing, but a tree that shares one long list of these would take minutes.
                return ++_chars > Limits.MarkupChars ? $"over {Limits.MarkupChars} characters and absent children" : null;
            case string text:
                return Put(new MarkupNode { Tag = MarkupTag.Text, Depth = depth, Text = text }, text);
            case object?[] and ["object", var value, var config]:
                return Embed(Configured.Of(value, config), depth, embedding);
            case object?[] element and [string name, null or string, ..] when TagOf(name) is { } tag:
                var problem = Put(new MarkupNode { Tag = tag, Depth = depth, Style = element[1] as string }, element[1] as string);
                for (var i = 2; i < element.Length && problem is null; i++) problem = Add(element[i], depth + 1, embedding, elements + 1);
                return problem;
            default:
                return "something that is no markup";
        }
    }

    private string? Put(MarkupNode node, string? text)
    {
        if (text?.Length > Limits.MarkupChars - _chars) return $"over {Limits.MarkupChars} characters";
        _chars += text?.Length ?? 0;
        _nodes.Add(node);
        return null;
    }

    private string? Embed(Value value, int depth, int embedding)
    {
        if (embedding == Limits.MarkupDepth) return $"objects embedded over {Limits.MarkupDepth} deep";

        var (plain, view, header) = (Configured.Unwrap(value), Views.Of(value), Formatting.Find(value, lens));
        var name = embedding > 0 || view.IsLeaf || view.Kind == ValueKind.String ? null : "@" + (Embedded.Count + 1).ToString(CultureInfo.InvariantCulture);
        if (name is not null) Embedded.Add(new Row(name, MemberKind.Embedded, PathText.Member(name), value));

        var display = header is not null ? new Display { Text = "" } : plain.IsNull ? null : Describer.Authored(plain, lens, Limits.DisplayDepth);
        var grip = GripMaker.Brief(plain, view, display);
        return Put(new MarkupNode { Tag = MarkupTag.Object, Depth = depth, Value = header is null ? grip : grip with { Display = null }, Member = name }, grip.Display?.Text ?? grip.Text)
            ?? Add(header?.Tree, depth + 1, embedding + 1, elements: 0);
    }
}
