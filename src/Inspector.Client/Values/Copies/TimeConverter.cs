using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Inspector.Client;

/// <summary>Reads a time as the agent writes it for people, such as "2020-01-02 03:04:05 UTC".</summary>
internal sealed class TimeConverter<T>(Func<string, IFormatProvider, DateTimeStyles, T> parse, DateTimeStyles styles) : JsonConverter<T>
{
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var text = reader.GetString() ?? "";
        try
        {
            return text.EndsWith(" local", StringComparison.OrdinalIgnoreCase)
                ? parse(text[..^" local".Length], CultureInfo.InvariantCulture, DateTimeStyles.AssumeLocal)
                : parse(text.Replace(" UTC", "Z"), CultureInfo.InvariantCulture, styles);
        }
        catch (FormatException error)
        {
            throw new JsonException(error.Message);
        }
    }

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => throw new NotSupportedException();
}
