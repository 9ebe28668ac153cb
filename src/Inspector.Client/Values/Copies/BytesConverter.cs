using System.Text.Json;
using System.Text.Json.Serialization;

namespace Inspector.Client;

/// <summary>The agent writes bytes as an array of numbers, where the serializer expects base64.</summary>
internal sealed class BytesConverter : JsonConverter<byte[]>
{
    public override byte[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.TokenType == JsonTokenType.String ? reader.GetBytesFromBase64() : [.. JsonSerializer.Deserialize<List<byte>>(ref reader, options)!];

    public override void Write(Utf8JsonWriter writer, byte[] value, JsonSerializerOptions options) => throw new NotSupportedException();
}
