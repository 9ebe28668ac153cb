using System.Globalization;

namespace Inspector.Cli.Output;

internal static class Words
{
    public static string Counted(long count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Number(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>Whether the text has each word of the filter, and none that the filter starts with a minus.</summary>
    public static bool Fit(string filter, string text) => filter.Split(' ', StringSplitOptions.RemoveEmptyEntries)
        .All(word => word is ['-', _, ..] ? !text.Contains(word[1..], StringComparison.OrdinalIgnoreCase) : text.Contains(word, StringComparison.OrdinalIgnoreCase));
}
