using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using Inspector.Agent.Types;
using Inspector.Agent.Values;

namespace Inspector.Agent.Objects;

/// <summary>A value as plain JSON, from the same views as its rows. Whatever is left out leaves a note under, or starting with, "…".</summary>
internal sealed class JsonExport
{
    private const string Cut = "…";

    private readonly Utf8JsonWriter _json;
    private readonly ActorCall _call;
    private readonly List<Value> _outer = [];
    private int _values;

    private JsonExport(Utf8JsonWriter json, ActorCall call) => (_json, _call) = (json, call);

    private long Room => Limits.JsonBytes - _json.BytesCommitted - _json.BytesPending;

    private bool IsFull => _values >= Limits.JsonValues || Room <= 0 || _call.IsCancelled;

    public static ReadOnlyMemory<byte> Write(Value value, ActorCall call)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Indented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
            new JsonExport(json, call).Write(value);
        return buffer.WrittenMemory;
    }

    private void Write(Value value)
    {
        _values++;
        var view = Views.Of(value);
        switch (view)
        {
            case { Kind: ValueKind.Null }:
                _json.WriteNullValue();
                break;
            case { Kind: ValueKind.Boolean or ValueKind.Number, Text: { } literal and not ("NaN" or "Infinity" or "-Infinity") }:
                // Through a parsed element, so that a decimal or a 128-bit integer keeps every digit.
                using (var parsed = JsonDocument.Parse(literal)) parsed.WriteTo(_json);
                break;
            case { Kind: ValueKind.Unreadable }:
                _json.WriteStringValue($"{Cut} {view.Text}");
                break;
            case { IsLeaf: true } or { Kind: ValueKind.Scalar }:
                WriteText(view.LongText ?? TextSource.Of(view.Text ?? ""));
                break;
            default:
                WriteNested(value, view);
                break;
        }
    }

    private void WriteText(TextSource text)
    {
        var head = text.Head((int)Math.Max(Room, Limits.PreviewStringChars));
        _json.WriteStringValue(head.Length < text.Length ? $"{head}{Cut} {text.Length} characters in all" : head);
    }

    private void WriteNested(Value value, View view)
    {
        if (_outer.Contains(value) || _outer.Count == Limits.JsonDepth)
        {
            _json.WriteStringValue($"{Cut} {GripMaker.TypeName(value, view)}, {(_outer.Contains(value) ? "a cycle" : "too deep")}");
            return;
        }

        _outer.Add(value);
        if (view.Entries is not { } entries)
            WriteRows(view.Kind == ValueKind.Tuple, Members(value, view));
        else
            WriteRows(view.Kind is not (ValueKind.Map or ValueKind.Group), entries.From(0, _call).Select((entry, position) => Named(entries, position, entry)));
        _outer.RemoveAt(_outer.Count - 1);
    }

    private static Row Named(Entries entries, int position, Entry entry) =>
        entry.Key is { } key && Views.Of(key) is { IsLeaf: true } name
            ? Row.Fact(name.Text ?? name.LongText?.Head(Limits.StringChars) ?? "", entry.Value)
            : EntryRows.Of(entries, position, entry);

    // Through a logger's or a client's private fields, one object would lead to the whole process.
    private List<Row> Members(Value value, View view)
    {
        var rows = Views.Rows(value, view).Where(row => row.Getter is null).ToList();
        if (view.Text is { } state && view.Kind == ValueKind.Object) rows.Insert(0, Row.Fact("(state)", Value.Of(state)));
        if (view.Note?.Invoke() is { } note) rows.Add(Row.Fact(Cut, Value.Of(note)));
        else if (_outer.Count > 1 && value.Type is { } type && AssemblyRanks.IsFramework(type) && rows.RemoveAll(row => row.NonPublic) > 0)
            rows.Add(Row.Fact(Cut, Value.Of($"non-public members of {GripMaker.TypeName(value, view)} are left out")));
        return rows;
    }

    private void WriteRows(bool asArray, IEnumerable<Row> rows)
    {
        if (asArray) _json.WriteStartArray();
        else _json.WriteStartObject();

        foreach (var row in rows)
        {
            var full = IsFull;
            if (!asArray) _json.WritePropertyName(full ? Cut : row.Name);
            if (full)
            {
                _json.WriteStringValue($"{Cut} cut off at the size limit");
                break;
            }

            Write(row.Value);
        }

        if (asArray) _json.WriteEndArray();
        else _json.WriteEndObject();
    }
}
