using System.Text;
using System.Text.Json;
using Inspector.Analysis.Network;

namespace Inspector.Analysis;

/// <summary>A JSON value that knows its line, which the framework's documents forget. Comments and trailing commas are allowed.</summary>
/// <param name="Kind">Its first token.</param>
/// <param name="Line">From 1. For a property's value, the line of its name.</param>
/// <param name="Name">Empty unless it is a property's value.</param>
/// <param name="Text">A string's content, or another simple value as it is written.</param>
/// <param name="Items">An array's items, or an object's values.</param>
/// <param name="Source">Its whole text.</param>
internal sealed record PlacedJson(JsonTokenType Kind, int Line, string Name, string Text, List<PlacedJson> Items, ReadOnlyMemory<byte> Source)
{
    /// <exception cref="JsonException">It is no JSON.</exception>
    public static PlacedJson Parse(string text)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        var reader = new Utf8JsonReader(bytes, new JsonReaderOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true });
        var (line, counted) = (1, 0);
        reader.Read();
        var top = Read(ref reader);
        reader.Read();
        return top;

        PlacedJson Read(ref Utf8JsonReader json)
        {
            line += bytes.AsSpan(counted..(int)json.TokenStartIndex).Count((byte)'\n');
            counted = (int)json.TokenStartIndex;
            var (ownLine, name) = (line, json.TokenType == JsonTokenType.PropertyName ? TextOf(ref json) : null);
            if (name is not null) json.Read();

            var (kind, start, items) = (json.TokenType, (int)json.TokenStartIndex, new List<PlacedJson>());
            var simple = kind == JsonTokenType.String ? TextOf(ref json) : Encoding.UTF8.GetString(json.ValueSpan);
            while (kind is JsonTokenType.StartObject or JsonTokenType.StartArray && json.Read() && json.TokenType is not (JsonTokenType.EndObject or JsonTokenType.EndArray)) items.Add(Read(ref json));
            return new PlacedJson(kind, ownLine, name ?? "", simple, items, bytes.AsMemory(start..(int)json.BytesConsumed));
        }

        string TextOf(ref Utf8JsonReader json)
        {
            try
            {
                return json.GetString()!;
            }
            catch (InvalidOperationException)
            {
                throw new JsonException("A text has half of a surrogate pair.", null, line - 1, null);
            }
        }
    }

    /// <summary>As strict JSON on one line, with its texts and numbers as they were written.</summary>
    public string Compact() => Kind switch
    {
        JsonTokenType.StartArray => $"[{string.Join(',', Items.Select(item => item.Compact()))}]",
        JsonTokenType.StartObject => $"{{{string.Join(',', Items.Select(item => $"\"{JsonEncodedText.Encode(item.Name, RuleFileWriter.Encoder)}\":{item.Compact()}"))}}}",
        _ => Encoding.UTF8.GetString(Source.Span),
    };
}
