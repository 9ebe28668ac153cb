using System.Text.Json;

namespace Inspector.Cli.Output;

/// <summary>What "show --json" prints. Scripts depend on it, so keys are only ever added; docs/values.md lists them.</summary>
internal static class TreeJson
{
    public static void Write(Utf8JsonWriter json, ValueTree tree)
    {
        json.WriteStartObject();
        WriteKeys(json, tree);
        json.WriteEndObject();
    }

    public static void WriteKeys(Utf8JsonWriter json, ValueTree tree)
    {
        var member = tree.Member;
        json.WriteText("name", member.Name);
        json.WriteText("path", member.Path);
        json.WriteString("member", Camel(member.Kind));
        json.WriteFlag("nonPublic", member.NonPublic);
        json.WriteText("declaredBy", member.DeclaredBy);
        if (member.Value is { } grip) WriteValue(json, grip);
        else json.WriteBoolean("notRun", true);
        json.WriteText("refused", member.Refused?.Reason);
        json.WriteText("refusedFor", member.Refused is { } refused ? Camel(refused.Cause) : null);
        json.WriteFlag("threw", member.Threw);
        json.WriteFlag("ran", member.Ran);
        json.WriteText("body", tree.Body is { } body ? string.Join('\n', MarkupText.Lines(body)) : null);

        WriteAll(json, "members", tree.Members);
        if (tree.MoreMembers > 0) json.WriteNumber("moreMembers", tree.MoreMembers);
        if (tree.Entries is not null)
        {
            json.WriteNumber("skipped", tree.Skipped);
            json.WriteNumber("total", tree.Total);
        }

        WriteAll(json, "entries", tree.Entries);
        json.WriteFlag("changed", tree.Changed);
        json.WriteText("note", tree.Note);
    }

    public static void WriteValue(Utf8JsonWriter json, Grip grip)
    {
        json.WriteString("kind", Camel(grip.Kind));
        json.WriteText("type", grip.Type);
        json.WriteText("proxyOf", grip.ProxyOf);
        json.WriteText("display", grip.Display?.Header is { } header ? MarkupText.Line(header) : grip.Display?.Text);
        json.WriteText("displayName", grip.Display?.Name);
        json.WriteText("displayType", grip.Display?.Type);
        json.WriteText("displayNote", grip.Display?.Note);
        switch (grip)
        {
            case { Kind: ValueKind.Null }:
                json.WriteNull("value");
                break;
            case { Kind: ValueKind.Boolean or ValueKind.Number, Text: { } literal and not ("NaN" or "Infinity" or "-Infinity") }:
                json.WritePropertyName("value");
                json.WriteRawValue(literal);
                break;
            case { Kind: ValueKind.Number or ValueKind.Char or ValueKind.String or ValueKind.Enum or ValueKind.Scalar }:
                json.WriteText("value", grip.Text);
                json.WriteFlag("cut", grip.Count is not null);
                break;
        }

        if (grip.Count is { } count) json.WriteNumber("count", count);
        json.WriteFlag("atLeast", grip.AtLeast);
        json.WriteText("preview", Preview.ToText(grip is { Kind: ValueKind.String, Text.Length: > Limits.StringChars } ? grip with { Text = grip.Text[..Limits.LongStringHeadChars], More = true } : grip));
    }

    private static void WriteAll(Utf8JsonWriter json, string name, IReadOnlyList<ValueTree>? trees)
    {
        if (trees is null) return;
        json.WriteStartArray(name);
        foreach (var tree in trees) Write(json, tree);
        json.WriteEndArray();
    }

    private static string Camel(Enum kind) => JsonNamingPolicy.CamelCase.ConvertName(kind.ToString());
}
