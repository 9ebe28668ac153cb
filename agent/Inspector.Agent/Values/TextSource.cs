namespace Inspector.Agent.Values;

/// <summary>Text that is read a piece at a time, so that showing its start never copies all of it.</summary>
internal sealed class TextSource(int length, Func<int, int, string> read)
{
    public int Length => length;

    public static TextSource Of(string text) => new(text.Length, text.Substring);

    /// <summary>Fewer characters where the text ends first.</summary>
    public string Read(int start, int count) => start >= length ? "" : read(start, Math.Min(count, length - start));

    /// <summary>At most this many characters from the start, never ending in half a pair.</summary>
    public string Head(int count) => Read(0, count) is [.., var last] head && length > count && char.IsHighSurrogate(last) ? head[..^1] : Read(0, count);
}
