using System.Text;

namespace Inspector.Agent.Values.Previewers;

internal static class TextPreviewer
{
    public static Func<Value, View>? For(Type type) =>
        type == typeof(string) ? static value => Of(TextSource.Of(value.Reference as string ?? ""))
        : type == typeof(StringBuilder) && type.HasFields("m_ChunkChars", "m_ChunkPrevious", "m_ChunkOffset", "m_ChunkLength") ? Builder
        : null;

    public static View Of(TextSource text) => new(ValueKind.String) { LongText = text, IsLeaf = true };

    private static View Builder(Value builder) =>
        Of(new TextSource((int)(builder["m_ChunkOffset"].Integer + builder["m_ChunkLength"].Integer), (start, count) => Copy(builder, start, count)));

    // The chunks link from last to first. StringBuilder's own methods throw when another thread appends meanwhile.
    private static string Copy(Value builder, int start, int count)
    {
        var text = new char[count];
        var covered = start + count;
        for (var chunk = builder; !chunk.IsNull && covered > start; chunk = chunk["m_ChunkPrevious"])
        {
            var offset = (int)chunk["m_ChunkOffset"].Integer;
            if (offset >= covered || chunk["m_ChunkChars"].Reference is not char[] chars) continue;

            var (from, to) = (Math.Max(offset, start), Math.Min(covered, offset + chars.Length));
            if (from < to) chars.AsSpan(from - offset, to - from).CopyTo(text.AsSpan(from - start));
            covered = from;
        }

        return new string(text);
    }
}
