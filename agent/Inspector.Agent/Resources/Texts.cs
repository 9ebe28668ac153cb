using Inspector.Agent.Values;

namespace Inspector.Agent.Resources;

internal static class Texts
{
    /// <summary>Within the limit for a record's text. A cut says how much is missing.</summary>
    public static string Cut(string text) =>
        text.Length <= Limits.RecordChars ? text : TextSource.Of(text).Head(Limits.RecordChars) is var head ? $"{head}… ({text.Length - head.Length} more characters)" : text;
}
