using System.Globalization;
using System.Text.Json;

namespace Inspector.Cli.Output;

internal static class Words
{
    public static string Counted(long count, string noun, string? plural = null) => $"{Number(count)} {(count == 1 ? noun : plural ?? noun + "s")}";

    public static string Number(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>A value of one of the protocol's enums, as the wire spells it.</summary>
    public static string Name<T>(T value) where T : struct, Enum => Names<T>.All.GetValueOrDefault(value, "unknown");

    /// <summary>Whether the text has each word of the filter, and none that the filter starts with a minus.</summary>
    public static bool Fit(string filter, string text) => filter.Split(' ', StringSplitOptions.RemoveEmptyEntries)
        .All(word => word is ['-', _, ..] ? !text.Contains(word[1..], StringComparison.OrdinalIgnoreCase) : text.Contains(word, StringComparison.OrdinalIgnoreCase));

    private static class Names<T> where T : struct, Enum
    {
        public static readonly Dictionary<T, string> All = Enum.GetValues<T>().ToDictionary(value => value, value => JsonNamingPolicy.CamelCase.ConvertName(value.ToString()));
    }
}
