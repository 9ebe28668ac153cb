using System.Globalization;
using System.Text;

namespace Inspector.Protocol;

/// <summary>Text as C# source would spell it. The result holds nothing that a terminal or a page would act on.</summary>
public static class CSharpLiteral
{
    public static string Quote(string text, char quote = '"') => quote + Escape(text, quote) + quote;

    /// <summary>Escapes what is invisible, steers a terminal or reorders text; with a quote, also that and the backslash.</summary>
    public static string Escape(string text, char? quote = null)
    {
        var escaped = new StringBuilder(text.Length);
        for (var i = 0; i < text.Length; i++)
        {
            var c = text[i];
            if (char.IsSurrogatePair(text, i)) escaped.Append(c).Append(text[++i]);
            else if (c == quote || (c == '\\' && quote is not null)) escaped.Append('\\').Append(c);
            else if ("\n\r\t\0".IndexOf(c) is >= 0 and var named) escaped.Append('\\').Append("nrt0"[named]);
            else if (IsHidden(c)) escaped.Append("\\u").Append(((int)c).ToString("x4", CultureInfo.InvariantCulture));
            else escaped.Append(c);
        }

        return escaped.ToString();
    }

    private static bool IsHidden(char c) => char.GetUnicodeCategory(c)
        is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.Surrogate
        or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
}
