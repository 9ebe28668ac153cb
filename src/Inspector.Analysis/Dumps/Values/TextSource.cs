namespace Inspector.Analysis.Dumps;

/// <summary>Text that is read a piece at a time, so that showing its start never copies all of it.</summary>
internal sealed class TextSource(int length, Func<int, int, string> read)
{
    public int Length => length;

    /// <summary>Part of a string or of an array of characters.</summary>
    public static TextSource Of(Value chars, int from = 0, int count = int.MaxValue)
    {
        var first = chars.Data + (ulong)(chars.Type?.IsArray == true ? Dump.Word : sizeof(int)) + (2 * (ulong)from);
        return new(Math.Max(Math.Min(count, chars.Length - from), 0), (start, taken) => chars.Type!.Dump.ReadChars(first + (2 * (ulong)start), taken));
    }

    /// <summary>Fewer characters where the text ends first.</summary>
    public string Read(int start, int count) => start >= length ? "" : read(start, Math.Min(count, length - start));

    /// <summary>At most this many characters from the start, never ending in half a pair.</summary>
    public string Head(int count) => Read(0, count) is var head && head is [.., var last] && length > count && char.IsHighSurrogate(last) ? head[..^1] : head;
}
