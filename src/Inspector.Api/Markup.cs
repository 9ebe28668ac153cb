namespace Inspector;

/// <summary>
/// What a formatter returns: a small tree of elements, text and embedded objects. A string converts to text, and stays
/// text wherever it is shown. Null children are left out.
/// </summary>
/// <example><c>Markup.Span(Markup.Span(order.Status).Style("color: green"), " for ", Markup.Object(order.Customer))</c></example>
public sealed class Markup
{
    private Markup(object tree) => Tree = tree;

    /// <summary>A string, ["object", value, config] or [tag, style, children…]: framework types only, so that any agent can read it.</summary>
    internal object Tree { get; }

    /// <summary>Null stays null, so that a header such as <c>isMine ? "text" : null</c> passes.</summary>
    public static implicit operator Markup?(string? text) => text is null ? null : Text(text);

    public static Markup Text(string? text) => new(text ?? "");

    /// <summary>A value that is shown as it would be anywhere else, and can be opened.</summary>
    /// <param name="value">Any object, or null.</param>
    /// <param name="config">Handed to the formatter that takes the value, so that it can show it differently here.</param>
    public static Markup Object(object? value, object? config = null) => new(new[] { "object", value, config });

    public static Markup Span(params Markup?[] children) => Element("span", children);

    public static Markup Div(params Markup?[] children) => Element("div", children);

    public static Markup Ol(params Markup?[] items) => Element("ol", items);

    public static Markup Ul(params Markup?[] items) => Element("ul", items);

    public static Markup Li(params Markup?[] children) => Element("li", children);

    public static Markup Table(params Markup?[] rows) => Element("table", rows);

    public static Markup Tr(params Markup?[] cells) => Element("tr", cells);

    public static Markup Td(params Markup?[] children) => Element("td", children);

    /// <summary>The same with these CSS declarations added. The viewer keeps those for colour, font, text, spacing, borders and size.</summary>
    public Markup Style(string css)
    {
        if (Tree is not object?[] element || (string?)element[0] == "object") return Span(this).Style(css);
        var styled = (object?[])element.Clone();
        styled[1] = element[1] is string earlier ? earlier + "; " + css : css;
        return new(styled);
    }

    /// <summary>The same with these children added, as from a query.</summary>
    public Markup With(IEnumerable<Markup?> children)
    {
        if (Tree is not object?[] element || (string?)element[0] == "object") return Span(this).With(children);
        var all = new List<object?>(element);
        foreach (var child in children) all.Add(child?.Tree);
        return new(all.ToArray());
    }

    private static Markup Element(string tag, Markup?[]? children)
    {
        var element = new object?[2 + (children?.Length ?? 0)];
        element[0] = tag;
        for (var i = 2; i < element.Length; i++) element[i] = children![i - 2]?.Tree;
        return new(element);
    }
}
