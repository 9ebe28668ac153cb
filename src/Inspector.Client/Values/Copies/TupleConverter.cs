using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Inspector.Client;

/// <summary>The agent writes a tuple as an array of its items.</summary>
internal sealed class TupleConverter : JsonConverterFactory
{
    // A longer tuple has the rest as a tuple in its last place.
    private const int Direct = 7;

    public override bool CanConvert(Type typeToConvert) => typeToConvert.IsGenericType && typeToConvert.IsAssignableTo(typeof(ITuple));

    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        (JsonConverter)Activator.CreateInstance(typeof(Of<>).MakeGenericType(typeToConvert))!;

    private static object Make(Type tuple, JsonElement[] items, JsonSerializerOptions options)
    {
        var types = tuple.GenericTypeArguments;
        if (types.Length > Direct ? items.Length <= Direct : items.Length != types.Length) throw new JsonException("The tuple has another number of items.");
        return Activator.CreateInstance(tuple, [.. types.Select((type, at) => at < Direct ? items[at].Deserialize(type, options) : Make(type, items[Direct..], options))])!;
    }

    private sealed class Of<T> : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            (T)Make(typeof(T), JsonSerializer.Deserialize<JsonElement[]>(ref reader) ?? [], options);

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => throw new NotSupportedException();
    }
}
