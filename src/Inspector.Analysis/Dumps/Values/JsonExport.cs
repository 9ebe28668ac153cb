using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Inspector.Analysis.Dumps;

/// <summary>A value as plain JSON, in the agent's form. Whatever is left out leaves a note under, or starting with, "…".</summary>
internal sealed class JsonExport(Utf8JsonWriter json, ActorCall call)
{
    private const string Cut = "…";

    private readonly List<Value> _outer = [];
    private int _values;

    private long Room => Limits.JsonBytes - json.BytesCommitted - json.BytesPending;

    public static ReadOnlyMemory<byte> Of(Value value, ActorCall call)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Indented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping })) new JsonExport(json, call).Write(value);
        return buffer.WrittenMemory;
    }

    private void Write(Value value)
    {
        _values++;
        switch (Views.Of(value))
        {
            case { Kind: ValueKind.Null }:
                json.WriteNullValue();
                break;
            case { Kind: ValueKind.Boolean or ValueKind.Number, Text: { } literal and not ("NaN" or "Infinity" or "-Infinity") }:
                using (var parsed = JsonDocument.Parse(literal)) parsed.WriteTo(json);
                break;
            case { Kind: ValueKind.String or ValueKind.Scalar, LongText: { } text }:
                var head = text.Head((int)Math.Max(Room, Limits.PreviewStringChars));
                json.WriteStringValue(head.Length < text.Length ? $"{head}{Cut} {text.Length} characters in all" : head);
                break;
            case { IsLeaf: true } leaf:
                json.WriteStringValue(leaf.Kind == ValueKind.Unreadable ? $"{Cut} {leaf.Text}" : leaf.Text);
                break;
            case var view when _outer.Contains(value) || _outer.Count == Limits.JsonDepth:
                json.WriteStringValue($"{Cut} {Views.TypeName(value, view)}, {(_outer.Contains(value) ? "a cycle" : "too deep")}");
                break;
            case var view:
                _outer.Add(value);
                WriteRows(view.Kind is ValueKind.Tuple or ValueKind.List or ValueKind.Bytes, view.Entries is { } entries ? entries.From(0).Select((entry, position) => Named(entries, position, entry)) : Members(value, view));
                _outer.RemoveAt(_outer.Count - 1);
                break;
        }
    }

    private static Row Named(Entries entries, int position, Entry entry) => entry.Key is { } key && Views.Of(key) is { IsLeaf: true } name
        ? Row.Fact(name.Text ?? name.LongText?.Head(Limits.StringChars) ?? "", entry.Value)
        : entries.RowOf(position, entry);

    // Through a logger's or a client's private fields, one object would lead to the whole process.
    private List<Row> Members(Value value, View view)
    {
        var rows = view.Rows.ToList();
        if (view is { Kind: ValueKind.Object, Text: { } state }) rows.Insert(0, Row.Fact("(state)", Leaf.Of(state)));
        if (view.Note?.Invoke() is { } note) rows.Add(Row.Fact(Cut, Leaf.Of(note)));
        else if (_outer.Count > 1 && value.Type?.Module?.Owner == CodeOwner.Framework && rows.RemoveAll(row => row.NonPublic) > 0)
            rows.Add(Row.Fact(Cut, Leaf.Of($"non-public members of {value.Type.Short} are left out")));
        return rows;
    }

    private void WriteRows(bool asArray, IEnumerable<Row> rows)
    {
        if (asArray) json.WriteStartArray();
        else json.WriteStartObject();

        foreach (var row in rows)
        {
            var isFull = _values >= Limits.JsonValues || Room <= 0 || call.IsCancelled;
            if (!asArray) json.WritePropertyName(isFull ? Cut : row.Name);
            Write(isFull ? Leaf.Unreadable("cut off at the size limit") : row.Value);
            if (isFull) break;
        }

        if (asArray) json.WriteEndArray();
        else json.WriteEndObject();
    }
}
