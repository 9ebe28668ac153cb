using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using MessagePack;

namespace Inspector.Client;

/// <summary>Any request by its name, with plain data both ways. It also reaches what is newer than this package's fronts.</summary>
public static class PlainRequests
{
    private const int Depth = 256;

    private static readonly JsonSerializerOptions Wire = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    /// <summary>Sends a request to the target's own actor.</summary>
    /// <inheritdoc cref="RequestToAsync"/>
    public static Task<JsonNode?> RequestAsync(this AttachedTarget target, string name, object? arguments = null, CancellationToken cancellation = default) =>
        target.RequestToAsync(target.Info.Actor, name, arguments, cancellation);

    /// <summary>Sends a request to any actor.</summary>
    /// <remarks>The arguments are an anonymous object, a dictionary or a JsonObject. Bytes come back in base64; to send some, use a front.</remarks>
    /// <returns>Null where the reply has no body.</returns>
    /// <exception cref="InspectorException">The reply is an error, or the connection ended first.</exception>
    public static async Task<JsonNode?> RequestToAsync(this AttachedTarget target, string actor, string name, object? arguments = null, CancellationToken cancellation = default)
    {
        var reply = await target.Connection.RequestAsync(actor, name, arguments is null ? null : BodyOf(arguments), null, cancellation).ConfigureAwait(false);
        return reply == Body.EmptyMap ? null : JsonOf(reply);
    }

    internal static JsonNode? JsonOf(Body body) => body.Decode(static (ref MessagePackReader reader) => Read(ref reader, Depth));

    private static Body BodyOf(object arguments)
    {
        var json = JsonSerializer.SerializeToElement(arguments, Wire);
        return json.ValueKind == JsonValueKind.Object
            ? Body.Encode((ref MessagePackWriter writer) => Write(ref writer, json))
            : throw new ArgumentException("Arguments go by name, as in new { path, pool }.", nameof(arguments));
    }

    private static void Write(ref MessagePackWriter writer, JsonElement json)
    {
        switch (json.ValueKind)
        {
            case JsonValueKind.Object:
                writer.WriteMapHeader(json.EnumerateObject().Count());
                foreach (var key in json.EnumerateObject())
                {
                    writer.Write(key.Name);
                    Write(ref writer, key.Value);
                }

                break;
            case JsonValueKind.Array:
                writer.WriteArrayHeader(json.GetArrayLength());
                foreach (var item in json.EnumerateArray()) Write(ref writer, item);
                break;
            case JsonValueKind.String:
                writer.Write(json.GetString());
                break;
            case JsonValueKind.Number when json.TryGetInt64(out var whole):
                writer.Write(whole);
                break;
            case JsonValueKind.Number:
                writer.Write(json.GetDouble());
                break;
            case JsonValueKind.True or JsonValueKind.False:
                writer.Write(json.GetBoolean());
                break;
            default:
                writer.WriteNil();
                break;
        }
    }

    private static JsonNode? Read(ref MessagePackReader reader, int depth)
    {
        if (depth == 0) throw new InspectorException(ErrorCode.BadPacket, $"The reply is nested more than {Depth} levels deep.");
        switch (reader.NextMessagePackType)
        {
            case MessagePackType.Map:
                var map = new JsonObject();
                for (var left = reader.ReadMapHeader(); left > 0; left--) map[WireText.Read(ref reader)] = Read(ref reader, depth - 1);
                return map;
            case MessagePackType.Array:
                var list = new JsonArray();
                for (var left = reader.ReadArrayHeader(); left > 0; left--) list.Add(Read(ref reader, depth - 1));
                return list;
            case MessagePackType.String or MessagePackType.Extension:
                return WireText.Read(ref reader);

            // A parsed number converts to any type that it fits, where a long would refuse to be read as an int.
            case MessagePackType.Integer:
                return JsonValue.Create(JsonSerializer.SerializeToElement(reader.ReadInt64()));
            case MessagePackType.Float:
                return reader.ReadDouble();
            case MessagePackType.Boolean:
                return reader.ReadBoolean();
            case MessagePackType.Binary:
                return Convert.ToBase64String(WireReader.ReadBytes(ref reader).Span);
            default:
                reader.Skip();
                return null;
        }
    }
}
