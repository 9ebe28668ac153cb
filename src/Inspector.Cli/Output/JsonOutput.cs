using System.Text.Encodings.Web;
using System.Text.Json;

namespace Inspector.Cli.Output;

internal static class JsonOutput
{
    public static void Print(Action<Utf8JsonWriter> write)
    {
        using var output = Console.OpenStandardOutput();
        using (var json = new Utf8JsonWriter(output, new JsonWriterOptions { Indented = !Console.IsOutputRedirected, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
            write(json);
        output.WriteByte((byte)'\n');
    }

    public static void PrintObject(Action<Utf8JsonWriter> writeProperties) => Print(json =>
    {
        json.WriteStartObject();
        writeProperties(json);
        json.WriteEndObject();
    });

    /// <summary>Nothing for null. JSON's own writer would leave characters that reorder text as they are, and lose half a surrogate pair.</summary>
    public static void WriteText(this Utf8JsonWriter json, string name, string? text)
    {
        if (text is null) return;
        json.WritePropertyName(name);
        json.WriteTextValue(text);
    }

    public static void WriteTextValue(this Utf8JsonWriter json, string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            json.WriteStringValue(text);
            return;
        }

        // C# and JSON share every escape but the one for a zero.
        var literal = $"\"{string.Join(@"\u0000", text.Split('\0').Select(part => CSharpLiteral.Escape(part, '"')))}\"";
        json.WriteRawValue(literal, skipInputValidation: true);
    }

    public static void WriteFlag(this Utf8JsonWriter json, string name, bool isSet)
    {
        if (isSet) json.WriteBoolean(name, true);
    }

    /// <summary>Nothing for zero.</summary>
    public static void WriteCount(this Utf8JsonWriter json, string name, long value)
    {
        if (value != 0) json.WriteNumber(name, value);
    }

    /// <summary>An array of objects. Nothing for no items.</summary>
    public static void WriteList<T>(this Utf8JsonWriter json, string name, IEnumerable<T>? items, Action<T> writeProperties)
    {
        var isOpen = false;
        foreach (var item in items ?? [])
        {
            if (!isOpen) json.WriteStartArray(name);
            isOpen = true;
            json.WriteStartObject();
            writeProperties(item);
            json.WriteEndObject();
        }

        if (isOpen) json.WriteEndArray();
    }
}
