using System.Globalization;
using System.Text;

namespace Inspector.Protocol;

/// <summary>Draws a grip as one line, such as Order { Id = 7, Lines = List&lt;Line&gt;(3) […] }. Nothing but strings and chars is escaped.</summary>
/// <param name="write">Takes each piece.</param>
/// <param name="headerText">Gives a custom formatter's header as text. Without it, such a header is left out.</param>
public sealed class GripText(Action<string, Style> write, Func<IReadOnlyList<MarkupNode>, string>? headerText = null)
{
    public static string Of(Grip grip, Func<IReadOnlyList<MarkupNode>, string>? headerText = null)
    {
        var text = new StringBuilder();
        new GripText((piece, _) => text.Append(piece), headerText).Draw(grip, nested: true);
        return text.ToString();
    }

    /// <param name="grip">The value.</param>
    /// <param name="nested">Inside another preview, the type of a number or a tuple is left out.</param>
    public void Draw(Grip grip, bool nested = false)
    {
        if (grip.Display is { Text: not null } or { Header: not null })
        {
            Authored(grip, grip.Display);
            return;
        }

        var text = grip.Text ?? "";
        switch (grip.Kind)
        {
            case ValueKind.Null or ValueKind.Boolean or ValueKind.Number or ValueKind.Char:
                write(grip.Kind == ValueKind.Null ? "null" : grip.Kind == ValueKind.Char ? CSharpLiteral.Quote(text, '\'') : text, grip.Kind == ValueKind.Char ? Style.Text : Style.Number);
                if (!nested && grip.Type is not (null or "bool" or "char")) write($" ({grip.Type})", Style.Faint);
                break;
            case ValueKind.String:
                if (grip.Type != "string") Type(grip, " ");
                write(CSharpLiteral.Quote(text), Style.Text);
                Cut(grip, nested);
                break;
            case ValueKind.Enum:
                Type(grip, grip.Type is [.., '?'] || text.Contains(' ') || text is ['-' or (>= '0' and <= '9'), ..] ? " " : ".");
                write(text, Style.Number);
                break;
            case ValueKind.Scalar:
                Type(grip, " ");
                write(text, Style.Number);
                Cut(grip, nested);
                break;
            case ValueKind.Tuple:
                if (!nested) Type(grip, " ");
                Parts(grip, "(", ")");
                break;
            case ValueKind.List or ValueKind.Map or ValueKind.Bytes:
                Collection(grip);
                break;
            case ValueKind.Exception:
                Type(grip, text.Length > 0 ? ": " : "");
                write(text, Style.Error);
                if (grip.Count is not null) Cut(grip, nested);
                if (grip.Parts is not null) Parts(grip, " { ", " }");
                break;
            case ValueKind.Cycle:
                Type(grip, " ");
                write("(cycle)", Style.Faint);
                break;
            case ValueKind.Unreadable:
                write($"<unreadable: {text}>", Style.Warning);
                break;
            case ValueKind.Group or ValueKind.Statics:
                write(text, Style.Faint);
                break;
            default:
                Object(grip, text);
                break;
        }
    }

    private static string Digits(long number) => number.ToString(CultureInfo.InvariantCulture);

    private void Type(Grip grip, string after)
    {
        if (grip.Type is null) return;
        write(grip.Type, Style.Type);
        if (grip.ProxyOf is { } proxied) write($" (proxy of {proxied})", Style.Warning);
        if (grip.Display?.Type is { } label && label != grip.Type) write($" ({label})", Style.Faint);
        write(after, Style.Plain);
    }

    private void Authored(Grip grip, Display display)
    {
        Type(grip, grip.Kind is ValueKind.List or ValueKind.Map ? $"({Digits(grip.Count ?? 0)}) " : " ");
        write(display.Header is { } header ? headerText?.Invoke(header) ?? "" : $"{{ {display.Text} }}", Style.Plain);
    }

    private void Cut(Grip grip, bool nested)
    {
        if (grip.More) write("…", Style.Faint);
        if (!nested && grip.Count is { } length) write($" ({Digits(length)} characters)", Style.Faint);
    }

    private void Object(Grip grip, string state)
    {
        var hasParts = grip.Parts is not null || grip.More;
        Type(grip, " ");
        if (state.Length > 0) write($"({state}){(hasParts ? " " : "")}", Style.Faint);
        if (grip.Parts is not null) Parts(grip, "{ ", " }");
        else if (hasParts || state.Length == 0) write(grip.More ? "{…}" : "{ }", Style.Plain);
    }

    private void Collection(Grip grip)
    {
        var size = grip.Kind == ValueKind.List && grip.Text is { } dimensions ? dimensions : Digits(grip.Count ?? 0) + (grip.AtLeast ? "+" : "");
        Type(grip, $"({size})");
        if (grip.Kind == ValueKind.Bytes) write(grip.Text is null ? "" : $" {grip.Text}{(grip.More ? " …" : "")}", Style.Number);
        else if (grip.Kind == ValueKind.List) Parts(grip, " [", "]");
        else if (grip.Parts is not null) Parts(grip, " { ", " }");
        else write(grip.More ? " {…}" : " { }", Style.Plain);
    }

    private void Parts(Grip grip, string open, string close)
    {
        write(open, Style.Plain);
        var separator = "";
        foreach (var part in grip.Parts ?? [])
        {
            write(separator, Style.Plain);
            if (part.Key is { } key)
            {
                write("[", Style.Plain);
                Draw(key, nested: true);
                write("] = ", Style.Plain);
            }
            else if (part.Name is { } name)
            {
                write(name + " = ", Style.Plain);
            }

            Draw(part.Value, nested: true);
            separator = ", ";
        }

        write(grip.More && grip.Kind != ValueKind.Exception ? separator + "…" + close : close, Style.Plain);
    }
}
