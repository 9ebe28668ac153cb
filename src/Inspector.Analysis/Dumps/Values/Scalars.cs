using System.Globalization;

namespace Inspector.Analysis.Dumps;

/// <summary>Strings, dates, times, Guid, Uri, Version and Type: one culture-free text each.</summary>
internal static class Scalars
{
    private const string DateAndTime = "yyyy-MM-dd HH:mm:ss.FFFFFFF";

    public static Func<Value, View>? For(DumpedType type) => type.Key switch
    {
        "System.String" => static text => View.Of(TextSource.Of(text)),
        "System.Text.StringBuilder" when type.Has("m_ChunkChars", "m_ChunkPrevious", "m_ChunkOffset", "m_ChunkLength") =>
            static builder => View.Of(new TextSource((int)(builder["m_ChunkOffset"].Integer + builder["m_ChunkLength"].Integer), (start, count) => Copy(builder, start, count))),
        "System.DateTime" => static value => Of(Date(value.Bits<DateTime>())),
        "System.DateTimeOffset" when type.Has("_dateTime", "_offsetMinutes") =>
            static value => Of(new DateTimeOffset(value["_dateTime"].Bits<DateTime>().Ticks, TimeSpan.Zero).ToOffset(TimeSpan.FromMinutes(value["_offsetMinutes"].Integer)), DateAndTime + " zzz"),
        "System.DateOnly" => static value => Of(value.Bits<DateOnly>(), "yyyy-MM-dd"),
        "System.TimeOnly" => static value => Of(value.Bits<TimeOnly>(), "HH:mm:ss.FFFFFFF"),
        "System.TimeSpan" => static value => Of(value.Bits<TimeSpan>(), "c"),
        "System.Guid" => static value => Of(value.Bits<Guid>(), "D"),
        "System.Version" when type.Has("_Major") =>
            static value => Of(string.Join('.', ((string[])["_Major", "_Minor", "_Build", "_Revision"]).Select(part => value[part].Integer).TakeWhile(part => part >= 0))),
        "System.Uri" when type.Has("_string") =>
            static uri => new View(ValueKind.Scalar) { LongText = TextSource.Of(uri["_originalUnicodeString"] is { IsNull: false } original ? original : uri["_string"]), Rows = Views.Members(uri) },
        "System.RuntimeType" => static value => Of(Meant(value)?.Name ?? "a pointer or a type parameter") with { TypeName = "Type" },
        _ => null,
    };

    /// <summary>The type that a Type stands for.</summary>
    public static DumpedType? Meant(Value type) => type.Type!.Dump.Types.At((ulong)type["m_handle"].Integer);

    private static View Of(string text) => View.Leaf(ValueKind.Scalar, text);

    private static View Of(IFormattable value, string format) => Of(value.ToString(format, CultureInfo.InvariantCulture));

    private static string Date(DateTime date) =>
        new DateTime(date.Ticks).ToString(DateAndTime, CultureInfo.InvariantCulture) + date.Kind switch { DateTimeKind.Utc => " UTC", DateTimeKind.Local => " local", _ => "" };

    // The chunks link from last to first.
    private static string Copy(Value builder, int start, int count)
    {
        var text = new char[count];
        var covered = start + count;
        foreach (var chunk in Collections.Chain(builder, "m_ChunkPrevious"))
        {
            var offset = (int)chunk["m_ChunkOffset"].Integer;
            var from = Math.Max(offset, start);
            if (from >= covered) continue;
            TextSource.Of(chunk["m_ChunkChars"]).Read(from - offset, covered - from).CopyTo(text.AsSpan(from - start));
            if ((covered = from) == start) break;
        }

        return new string(text);
    }
}
