using System.Globalization;
using System.Text;

namespace Inspector.Agent.Displays.Expressions;

internal static class Lexer
{
    private static readonly string[] Pairs = ["?.", "??", "==", "!=", "<=", ">=", "&&", "||", "<<", ">>"];

    /// <summary>A string for each name or symbol, and an expression for each literal. It stops one past the limit.</summary>
    public static List<object> Split(string source)
    {
        List<object> tokens = [];
        for (var at = 0; at < source.Length && tokens.Count <= Limits.ExpressionTokens;)
        {
            var (start, first) = (at, source[at++]);
            if (char.IsWhiteSpace(first)) continue;
            if (first is '"' or '\'')
            {
                tokens.Add(Quoted(source, first, ref at));
            }
            else if (char.IsLetterOrDigit(first) || first is '_' or '@' or '$')
            {
                var isNumber = char.IsAsciiDigit(first);
                while (at < source.Length && (char.IsLetterOrDigit(source[at]) || source[at] == '_' || (isNumber && source[at] == '.' && at + 1 < source.Length && char.IsAsciiDigit(source[at + 1])))) at++;
                tokens.Add(isNumber ? Number(source[start..at].Replace("_", "").ToLowerInvariant()) : source[start..at].TrimStart('@'));
            }
            else
            {
                if (at < source.Length && Pairs.Contains(source[start..(at + 1)])) at++;
                tokens.Add(source[start..at]);
            }
        }

        return tokens;
    }

    private static Expression Quoted(string source, char quote, ref int at)
    {
        var text = new StringBuilder();
        for (; at < source.Length && source[at] != quote; at++)
            text.Append(source[at] == '\\' && at + 1 < source.Length ? source[++at] switch { 'n' => '\n', 'r' => '\r', 't' => '\t', '0' => '\0', var other => other } : source[at]);
        if (at++ == source.Length) return new Invalid("a quote is not closed");
        return quote == '"' ? new Literal(text.ToString()) : text.Length == 1 ? new Literal(text[0]) : new Invalid("a character literal needs one character");
    }

    private static Expression Number(string text)
    {
        var (culture, isHex) = (CultureInfo.InvariantCulture, text.StartsWith("0x", StringComparison.Ordinal));
        var digits = isHex ? text[2..].TrimEnd('u', 'l') : text.TrimEnd('u', 'l', 'f', 'd', 'm');
        var suffix = text[(digits.Length + (isHex ? 2 : 0))..];
        object? value = suffix switch
        {
            "m" => decimal.TryParse(digits, NumberStyles.Float, culture, out var money) ? money : null,
            "f" => float.TryParse(digits, NumberStyles.Float, culture, out var single) ? single : null,
            not "d" when ulong.TryParse(digits, isHex ? NumberStyles.AllowHexSpecifier : NumberStyles.None, culture, out var whole) =>
                suffix == "" && whole <= int.MaxValue ? (int)whole : suffix == "u" && whole <= uint.MaxValue ? (uint)whole : suffix is "" or "l" && whole <= long.MaxValue ? (long)whole : (object)whole,
            _ => double.TryParse(digits, NumberStyles.Float, culture, out var real) ? real : null,
        };
        return value is null ? new Invalid($"`{text}` is no number") : new Literal(value);
    }
}
