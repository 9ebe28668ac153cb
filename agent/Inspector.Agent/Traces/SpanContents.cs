using System.Diagnostics;
using System.Globalization;
using Inspector.Agent.Network;
using Inspector.Agent.Resources;
using Inspector.Agent.Values;

namespace Inspector.Agent.Traces;

/// <summary>Copies one span's attributes, events and links, within its limits. It runs none of the app's code.</summary>
internal sealed class SpanContents
{
    private const int ItemChars = 32;

    public int Chars { get; private set; }

    public int Omitted { get; private set; }

    public List<SpanTag>? Attributes(IEnumerable<KeyValuePair<string, object?>>? tags) => Copy(tags, static (contents, tag) => contents.Attribute(tag.Key ?? "", tag.Value));

    public List<SpanEvent>? Events(IEnumerable<ActivityEvent>? events) => Copy(events, static (contents, happened) =>
        new SpanEvent { Name = contents.Charge(happened.Name ?? ""), Time = Captured.TimeOf(happened.Timestamp.UtcDateTime), Attributes = contents.Attributes(happened.Tags) });

    public List<SpanLink>? Links(IEnumerable<ActivityLink>? links) => Copy(links, static (contents, link) =>
        new SpanLink { TraceId = contents.Charge(TraceAliases.Of(link.Context.TraceId.ToHexString())), SpanId = link.Context.SpanId.ToHexString(), Attributes = contents.Attributes(link.Tags) });

    private static AttributeType TypeOf(Type? type) => type is { IsEnum: true } ? AttributeType.Text : Type.GetTypeCode(type) switch
    {
        TypeCode.Boolean => AttributeType.Flag,
        >= TypeCode.SByte and <= TypeCode.Int64 => AttributeType.Whole,
        TypeCode.Single or TypeCode.Double or TypeCode.Decimal => AttributeType.Number,
        _ => AttributeType.Text,
    };

    private static string TextOf(object? value) => value switch
    {
        null => "",
        string text => text,
        bool flag => flag ? "true" : "false",
        Uri uri when uri.GetType() == typeof(Uri) => Credentials.Url(uri.OriginalString),
        DateTime or DateTimeOffset or DateOnly or TimeOnly => ((IFormattable)value).ToString("O", CultureInfo.InvariantCulture),
        _ when Snapshot.IsPlainValue(value) => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        _ => GripText.Of(Snapshot.Preview(Value.Of(value))),
    };

    // By OpenTelemetry's names for what the Network panel masks.
    private static string Masked(string name, string text) => name switch
    {
        "url.full" or "http.url" or "http.target" => Credentials.Url(text),
        "url.query" => text is ['?', ..] ? Credentials.Url(text) : Credentials.Url("?" + text)[1..],
        _ when name.StartsWith("http.", StringComparison.Ordinal) && name.Split('.', 4) is [_, _, "header", var header] => Credentials.Header(header, text).Value,
        _ => text,
    };

    private SpanTag Attribute(string name, object? value) => value is Array { Rank: 1 } array && array.GetType().GetElementType() is { } element && (element.IsPrimitive || element.IsClass)
        ? new SpanTag { Name = Charge(name), Type = TypeOf(element), Items = Items(name, array) }
        : new SpanTag { Name = Charge(name), Type = TypeOf(value?.GetType()), Text = value is null ? null : Charge(Masked(name, TextOf(value))) };

    private List<string> Items(string name, Array array)
    {
        List<string> items = [];
        while (items.Count < array.Length && HasRoom(items.Count)) items.Add(Charge(Masked(name, TextOf(array.GetValue(items.Count)))));
        Omitted += array.Length - items.Count;
        return items;
    }

    private List<TCopy>? Copy<T, TCopy>(IEnumerable<T>? items, Func<SpanContents, T, TCopy> copy)
    {
        if (items is null or T[] { Length: 0 }) return null;
        List<TCopy>? copies = null;
        foreach (var item in items)
        {
            if (HasRoom(copies?.Count ?? 0)) (copies ??= []).Add(copy(this, item));
            else Omitted++;
        }

        return copies;
    }

    private bool HasRoom(int count) => count < Limits.SpanItems && Chars < Limits.SpanChars;

    private string Charge(string text)
    {
        text = Texts.Cut(text);
        Chars += ItemChars + text.Length;
        return text;
    }
}
