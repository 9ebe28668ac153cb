using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Inspector.Client;

/// <summary>Copies a target's value into a type of the caller's, through the JSON that the agent writes for people.</summary>
internal static class ValueCopy
{
    // The agent's stand-in for the values that are past its limits. A last text that it has cut shows only in the size.
    private const string CutOff = "\"… cut off at the size limit\"";

    private static readonly JsonSerializerOptions Copying = new()
    {
        PropertyNameCaseInsensitive = true,
        IncludeFields = true,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Converters =
        {
            new EnumConverter(),
            new TupleConverter(),
            new BytesConverter(),
            new TimeConverter<DateTime>(DateTime.Parse, DateTimeStyles.RoundtripKind),
            new TimeConverter<DateTimeOffset>(DateTimeOffset.Parse, DateTimeStyles.None),
        },
    };

    public static async Task<T> ReadAsync<T>(AttachedTarget target, Member row, CancellationToken cancellation)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(await JsonOfAsync(target, row, cancellation).ConfigureAwait(false), Copying)!;
        }
        catch (Exception error) when (error is JsonException or NotSupportedException)
        {
            throw new InspectorException(ErrorCode.BadRequest, $"The result, {new ValueTree(row)}, does not fit {typeof(T).Name}: {error.Message}");
        }
    }

    private static async Task<string> JsonOfAsync(AttachedTarget target, Member row, CancellationToken cancellation)
    {
        switch (row.Value)
        {
            case null or { Kind: ValueKind.Null }:
                return "null";
            case { Kind: ValueKind.Boolean or ValueKind.Number, Text: { } literal and not ("NaN" or "Infinity" or "-Infinity") }:
                return literal;
            case { Kind: ValueKind.String } or { Actor: null, Text: not null, Kind: <= ValueKind.Scalar }:
                return JsonSerializer.Serialize((await ValueReader.ReadAsync(target, row, null, cancellation).ConfigureAwait(false)).Member.Value?.Text ?? "");
            case { Actor: { } actor }:
                using (var bytes = new MemoryStream())
                {
                    await new ObjectFront(target.Connection, actor).ToJsonAsync((piece, _) => bytes.Write(piece.Span), cancellation).ConfigureAwait(false);
                    var json = Encoding.UTF8.GetString(bytes.ToArray());
                    return bytes.Length < Limits.JsonBytes && !json.Contains(CutOff, StringComparison.Ordinal) ? json
                        : throw new InspectorException(ErrorCode.Limit, $"A copy has at most {Limits.JsonValues} values and {Limits.JsonBytes} bytes. Select less in the code.");
                }

            default:
                throw new InspectorException(ErrorCode.BadRequest, $"The result, {new ValueTree(row)}, cannot be copied.");
        }
    }
}
