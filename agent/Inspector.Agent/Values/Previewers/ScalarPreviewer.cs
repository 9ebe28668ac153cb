using System.Globalization;
using Inspector.Agent.Types;

namespace Inspector.Agent.Values.Previewers;

/// <summary>Dates, times, Guid, Uri, Version and Type: one culture-free text each.</summary>
internal static class ScalarPreviewer
{
    private const string DateAndTime = "yyyy-MM-dd HH:mm:ss.FFFFFFF";

    public static Func<Value, View>? For(Type type) => type.NameIn("System") switch
    {
        nameof(DateTime) => static value => Of(Date(value.Bits<DateTime>())),
        nameof(DateTimeOffset) => Formatted<DateTimeOffset>(DateAndTime + " zzz"),
        nameof(DateOnly) => Formatted<DateOnly>("yyyy-MM-dd"),
        nameof(TimeOnly) => Formatted<TimeOnly>("HH:mm:ss.FFFFFFF"),
        nameof(TimeSpan) => Formatted<TimeSpan>("c"),
        nameof(Guid) => Formatted<Guid>("D"),
        nameof(Version) => static value => Of((value.Reference as Version)?.ToString() ?? ""),
        "Uri" when type.HasFields("_string", "_originalUnicodeString") => Address,
        "RuntimeType" => static value => Of(value.Reference is Type shown ? TypeNames.Qualified(shown) : "") with { TypeName = "Type" },
        _ => null,
    };

    private static View Of(string text) => View.Leaf(ValueKind.Scalar, text);

    private static Func<Value, View> Formatted<T>(string format) where T : unmanaged, IFormattable =>
        value => Of(value.Bits<T>().ToString(format, CultureInfo.InvariantCulture));

    // Giving a local time its offset would read the time zone from disk.
    private static string Date(DateTime date) =>
        date.ToString(DateAndTime, CultureInfo.InvariantCulture) + date.Kind switch { DateTimeKind.Utc => " UTC", DateTimeKind.Local => " local", _ => "" };

    // Nearly all of Uri's properties parse on first use, and store what they find.
    private static View Address(Value uri) => new(ValueKind.Scalar)
    {
        LongText = TextSource.Of(uri["_originalUnicodeString"].Reference as string ?? uri["_string"].Reference as string ?? ""),
        MembersBelow = typeof(object),
    };
}
