using System.Globalization;
using System.Text;
using Inspector.Agent.Computing;
using Inspector.Agent.Displays.Expressions;
using Inspector.Agent.Values;
using Inspector.Guard;

namespace Inspector.Agent.Displays;

/// <summary>A DebuggerDisplay string. Each placeholder is an evaluation of its own, so a bad one spoils no other.</summary>
internal sealed class Template
{
    private readonly List<object> _pieces = [];
    private readonly Type _scope;

    /// <param name="text">With {expression} or {expression,specifier}, and \{ or {{ for a brace.</param>
    /// <param name="scope">The type that it was declared for.</param>
    /// <param name="hasFormats">Whether {expression:format} is read as in an interpolated string, which a debugger does not do.</param>
    public Template(string text, Type scope, bool hasFormats = false)
    {
        _scope = scope;
        if (text.Length > Limits.TemplateChars)
        {
            _pieces.AddRange(["", new Placeholder(new Invalid($"the template has over {Limits.TemplateChars} characters"), [], ""), ""]);
            return;
        }

        var literal = new StringBuilder();
        for (var at = 0; at < text.Length; at++)
        {
            var isEscape = at + 1 < text.Length && (text[at] == '\\' ? text[at + 1] is '{' or '}' or '\\' : text[at] is '{' or '}' && text[at + 1] == text[at]);
            if (isEscape || text[at] != '{')
            {
                literal.Append(text[isEscape ? ++at : at]);
                continue;
            }

            var end = End(text, at + 1);
            _pieces.Add(literal.ToString());
            _pieces.Add(end < 0 ? new Placeholder(new Invalid("a brace is not closed"), [], "") : (hasFormats ? Formatted(text[(at + 1)..end]) : null) ?? Parse(text[(at + 1)..end]));
            literal.Clear();
            at = end < 0 ? text.Length : end;
        }

        _pieces.Add(literal.ToString());
    }

    /// <summary>Strings and placeholders.</summary>
    public IReadOnlyList<object> Pieces => _pieces;

    /// <summary>The text, and the first refusal if there was one. There is no text if every placeholder was refused.</summary>
    public (string? Text, Refusal? Refusal) Fill(object self, Lens lens, int depth)
    {
        var text = new StringBuilder();
        Refusal? first = null;
        var hasValue = _pieces.Count == 1;
        foreach (var piece in _pieces)
        {
            if (hasValue && text.Length > Limits.DisplayChars) break;
            if (piece is not Placeholder placeholder)
            {
                text.Append((string)piece);
                continue;
            }

            Interpreter? interpreter = null;
            if (lens.Run(evaluation => (interpreter = new Interpreter(evaluation, self, _scope)).Run(placeholder.Expression)) is not { } verdict) return default;
            first ??= verdict.Refusal;
            hasValue |= verdict.Refusal is null;
            text.Append(
                verdict.Refusal is { } refusal ? $"<{refusal.Reason}>"
                : verdict.Thrown is { } thrown ? $"<threw {Describer.Summary(Value.Of(thrown))}>"
                : interpreter?.Error is { } error ? $"<{error}>"
                : Show(verdict.Value, placeholder.Specifiers, lens, depth));
        }

        return (hasValue ? text.ToString() : null, first);
    }

    private static int End(string text, int at)
    {
        var (quote, depth) = ('\0', 0);
        for (; at < text.Length; at++)
        {
            if (quote != '\0' && text[at] == '\\') at++;
            else if (quote != '\0') quote = text[at] == quote ? '\0' : quote;
            else if (text[at] is '"' or '\'') quote = text[at];
            else if (text[at] == '{') depth++;
            else if (text[at] == '}' && depth-- == 0) return at;
        }

        return -1;
    }

    private static Placeholder Parse(string source)
    {
        var (specifiers, rest) = (new List<string>(), source.AsMemory());
        for (int comma; (comma = rest.Span.LastIndexOf(',')) >= 0 && rest[(comma + 1)..].Trim().ToString() is { Length: > 0 } word && word.All(char.IsAsciiLetterOrDigit); rest = rest[..comma]) specifiers.Add(word);
        source = rest.ToString();
        return new Placeholder(Parser.Parse(source), specifiers, source.Trim());
    }

    // A colon in a string or in a conditional has no whole expression before it.
    private static Placeholder? Formatted(string source)
    {
        for (var (colon, tries) = (source.IndexOf(':'), 0); colon >= 0 && tries++ < Limits.ExpressionTokens; colon = source.IndexOf(':', colon + 1))
        {
            if (Parser.Parse(source[..colon]) is not Invalid and var value)
                return new Placeholder(new Access(value, nameof(ToString), [new Literal(source[(colon + 1)..])], isConditional: true), [], source.Trim());
        }

        return null;
    }

    private static string Show(object? result, List<string> specifiers, Lens lens, int depth)
    {
        var value = Value.Of(result);
        var view = Views.Of(value);
        var (text, isBare) = (view.LongText?.Head(Limits.DisplayChars) ?? view.Text ?? "", specifiers.Contains("nq"));
        if (result is sbyte or byte or short or ushort or int or uint or long or ulong && specifiers.Exists(static word => word is "h" or "x" or "X"))
            return "0x" + ((IFormattable)result).ToString("x" + (2 * System.Runtime.InteropServices.Marshal.SizeOf(result.GetType())).ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

        var name = GripMaker.TypeName(value, view);
        return view.Kind switch
        {
            ValueKind.Null => "null",
            ValueKind.String => isBare ? text : CSharpLiteral.Quote(text),
            ValueKind.Char => isBare ? text : CSharpLiteral.Quote(text, '\''),
            ValueKind.Boolean or ValueKind.Number or ValueKind.Enum or ValueKind.Scalar => text,
            _ when depth > 1 && !specifiers.Contains("raw") && Describer.Authored(value, lens, depth - 1)?.Text is { } own => own,
            ValueKind.Exception => Describer.Summary(value),
            ValueKind.Tuple when depth > 1 => $"({string.Join(", ", Views.Rows(value, view).Select(row => Lens.Unboxable(row.Value) is null ? Show(row.Value.ToObject(), specifiers, lens, depth - 1) : "…"))})",
            _ => view.Entries is { } entries ? $"{name}({entries.Count.ToString(CultureInfo.InvariantCulture)})" : name ?? "",
        };
    }

    internal sealed record Placeholder(Expression Expression, List<string> Specifiers, string Source);
}
