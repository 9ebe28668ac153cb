using System.Text.RegularExpressions;
using static Inspector.Analysis.Extensions.ManifestPart;

namespace Inspector.Analysis.Extensions;

/// <summary>A theme gives colours to the page's tokens, and can say nothing else in CSS.</summary>
internal static partial class ThemeReader
{
    /// <summary>Those of the page's theme.css. A test holds the two together.</summary>
    public static readonly string[] Tokens =
    [
        "surface", "surface-raised", "hover", "selected", "selected-idle", "border", "border-strong", "shadow",
        "text", "text-soft", "accent", "accent-surface", "live", "error", "error-surface", "warning", "warning-surface", "share-bar", "flash",
        "code-name", "code-type", "code-keyword", "code-number", "code-string", "code-scalar",
        "chart-1", "chart-2", "chart-3", "chart-4", "chart-5", "chart-6",
    ];

    public static ExtensionTheme Read(PlacedJson item)
    {
        var theme = new ManifestPart(item, "A theme").Allow("name", "base", "colors");
        return new ExtensionTheme
        {
            Name = Text(theme.Required("name"), Limits.ExtensionLabelChars),
            Dark = Text(theme.Required("base"), Limits.ExtensionLabelChars).ToLowerInvariant() switch
            {
                "dark" => true,
                "light" => false,
                _ => throw new BadManifest(theme.Required("base"), "\"base\" is \"light\" or \"dark\"."),
            },
            Colors = [.. new ManifestPart(theme.Required("colors"), "\"colors\"").Values.Select(Color)],
        };
    }

    private static ThemeColor Color(PlacedJson item)
    {
        var (token, value) = (item.Name.TrimStart('-').ToLowerInvariant(), Text(item, Limits.ExtensionLabelChars).ToLowerInvariant());
        if (!Tokens.Contains(token)) throw new BadManifest(item, $"There is no colour {Quote(item.Name)}. There are {string.Join(", ", Tokens)}.");
        return ColorText().IsMatch(value) ? new ThemeColor { Token = token, Value = value } : throw new BadManifest(item, $"{Quote(item.Text)} is no colour. Write it as #rrggbb, or as rgb(), hsl() or oklch() of numbers.");
    }

    [GeneratedRegex(@"^(#([0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})|(rgba?|hsla?|oklch)\( *[0-9]*\.?[0-9]+(%|deg)?([ ,/]+[0-9]*\.?[0-9]+(%|deg)?){2,3} *\))\z")]
    private static partial Regex ColorText();
}
