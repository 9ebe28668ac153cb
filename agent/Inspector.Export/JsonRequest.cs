using System.Globalization;
using System.IO.Compression;
using System.Text.Json;

namespace Inspector.Export;

/// <summary>Spells the SDK's protobuf request as OTLP's JSON, which the SDK lacks. Names and numbers are those of opentelemetry-proto.</summary>
internal static class JsonRequest
{
    private static readonly Dictionary<Shape, Member[]> Messages = new()
    {
        [Shape.Request] = [new(1, "resourceSpans", Shape.ResourceSpans, IsList: true)],
        [Shape.ResourceSpans] = [new(1, "resource", Shape.Resource), new(2, "scopeSpans", Shape.ScopeSpans, IsList: true), new(3, "schemaUrl", Shape.Text)],
        [Shape.Resource] = [.. Attributes(1)],
        [Shape.ScopeSpans] = [new(1, "scope", Shape.Scope), new(2, "spans", Shape.Span, IsList: true), new(3, "schemaUrl", Shape.Text)],
        [Shape.Scope] = [new(1, "name", Shape.Text), new(2, "version", Shape.Text), .. Attributes(3)],
        [Shape.Span] =
        [
            new(1, "traceId", Shape.Id), new(2, "spanId", Shape.Id), new(3, "traceState", Shape.Text), new(4, "parentSpanId", Shape.Id), new(5, "name", Shape.Text), new(6, "kind", Shape.Small),
            new(7, "startTimeUnixNano", Shape.Long), new(8, "endTimeUnixNano", Shape.Long), .. Attributes(9), new(11, "events", Shape.Event, IsList: true), new(12, "droppedEventsCount", Shape.Small),
            new(13, "links", Shape.Link, IsList: true), new(14, "droppedLinksCount", Shape.Small), new(15, "status", Shape.Status), new(16, "flags", Shape.Small),
        ],
        [Shape.Event] = [new(1, "timeUnixNano", Shape.Long), new(2, "name", Shape.Text), .. Attributes(3)],
        [Shape.Link] = [new(1, "traceId", Shape.Id), new(2, "spanId", Shape.Id), new(3, "traceState", Shape.Text), .. Attributes(4), new(6, "flags", Shape.Small)],
        [Shape.Status] = [new(2, "message", Shape.Text), new(3, "code", Shape.Small)],
        [Shape.Attribute] = [new(1, "key", Shape.Text), new(2, "value", Shape.Value)],
        [Shape.Value] = [new(1, "stringValue", Shape.Text), new(2, "boolValue", Shape.Flag), new(3, "intValue", Shape.Long), new(4, "doubleValue", Shape.Real), new(5, "arrayValue", Shape.Array)],
        [Shape.Array] = [new(1, "values", Shape.Value, IsList: true)],
    };

    private enum Shape { Text, Id, Flag, Small, Long, Real, Request, ResourceSpans, Resource, ScopeSpans, Scope, Span, Event, Link, Status, Attribute, Value, Array }

    public static HttpContent Of(byte[] request, bool compresses)
    {
        using var bytes = new MemoryStream();
        using (Stream output = compresses ? new GZipStream(bytes, CompressionLevel.Fastest) : bytes)
        using (var json = new Utf8JsonWriter(output))
        {
            Write(json, Shape.Request, Protobuf.Message(request));
        }

        var content = new ByteArrayContent(bytes.ToArray()) { Headers = { ContentType = new("application/json") } };
        if (compresses) content.Headers.ContentEncoding.Add("gzip");
        return content;
    }

    private static Member[] Attributes(int number) => [new(number, "attributes", Shape.Attribute, IsList: true), new(number + 1, "droppedAttributesCount", Shape.Small)];

    // Ids are hexadecimal. Numbers of 64 bits are texts, and so are those that JSON has no word for.
    private static void Write(Utf8JsonWriter json, Shape shape, Protobuf field)
    {
        var real = BitConverter.UInt64BitsToDouble(field.Bits);
        switch (shape)
        {
            case Shape.Text: json.WriteStringValue(field.Text); break;
            case Shape.Id: json.WriteStringValue(Convert.ToHexString(field.Bytes.Span).ToLowerInvariant()); break;
            case Shape.Flag: json.WriteBooleanValue(field.Bits != 0); break;
            case Shape.Small: json.WriteNumberValue(field.Bits); break;
            case Shape.Long: json.WriteStringValue(((long)field.Bits).ToString(CultureInfo.InvariantCulture)); break;
            case Shape.Real when double.IsFinite(real): json.WriteNumberValue(real); break;
            case Shape.Real: json.WriteStringValue(real.ToString(CultureInfo.InvariantCulture)); break;
            default: WriteMessage(json, Messages[shape], field.Fields().ToLookup(inner => inner.Number)); break;
        }
    }

    private static void WriteMessage(Utf8JsonWriter json, Member[] members, ILookup<int, Protobuf> fields)
    {
        json.WriteStartObject();
        foreach (var member in members.Where(member => fields.Contains(member.Number)))
        {
            json.WritePropertyName(member.Name);
            if (member.IsList) json.WriteStartArray();
            foreach (var field in member.IsList ? fields[member.Number] : fields[member.Number].TakeLast(1)) Write(json, member.Shape, field);
            if (member.IsList) json.WriteEndArray();
        }

        json.WriteEndObject();
    }

    private sealed record Member(int Number, string Name, Shape Shape, bool IsList = false);
}
