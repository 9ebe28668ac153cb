using System.Text.RegularExpressions;
using System.Xml.Linq;
using Microsoft.CodeAnalysis;

namespace Inspector.Generator;

internal static class Symbols
{
    public static bool HasAttribute(this ISymbol symbol, string name) =>
        symbol.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == name);

    public static string CamelCase(this string name) => char.ToLowerInvariant(name[0]) + name.Substring(1);

    /// <summary>The symbol's doc summary on one line, or null.</summary>
    public static string? Summary(this ISymbol symbol)
    {
        var xml = symbol is IParameterSymbol ? null : symbol.GetDocumentationCommentXml();
        var summary = string.IsNullOrEmpty(xml) ? null : XElement.Parse(xml).Element("summary");
        return summary is null ? null : Regex.Replace(summary.Value, @"\s+", " ").Trim();
    }
}
