using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Inspector.Analysis.Network;

/// <summary>Writes what <see cref="RuleFileReader"/> reads.</summary>
public static class RuleFileWriter
{
    private static readonly JsonSerializerOptions Options = new() { WriteIndented = true, NewLine = "\n", Encoder = Encoder };

    internal static JavaScriptEncoder Encoder => JavaScriptEncoder.UnsafeRelaxedJsonEscaping;

    public static string Write(IEnumerable<NetworkRule> rules) =>
        new JsonObject { ["version"] = RuleFileReader.Version, ["rules"] = new JsonArray([.. rules.Select(Rule)]) }.ToJsonString(Options) + "\n";

    private static JsonObject Rule(NetworkRule rule)
    {
        var (request, response) = (Edits(rule.RequestHeaders), Edits(rule.ResponseHeaders));
        var parts = new Dictionary<string, JsonNode?>
        {
            ["url"] = rule.Url,
            ["method"] = rule.Method,
            ["enabled"] = rule.Disabled ? false : null,
            ["delay"] = rule.Delay > 0 ? NetworkRules.DelayText(rule.Delay) : null,
            ["fail"] = rule.Fail ? true : null,
            ["status"] = rule.Status,
            ["body"] = rule.Body,
            ["removeHeaders"] = request.Removed,
            ["setHeaders"] = request.Set,
            ["removeResponseHeaders"] = response.Removed,
            ["setResponseHeaders"] = response.Set,
        };
        return new JsonObject(parts.Where(part => part.Value is not null));
    }

    // Of several edits to one header, only the last has an effect.
    private static (JsonObject? Set, JsonArray? Removed) Edits(IReadOnlyList<HeaderEdit>? edits)
    {
        var last = (edits ?? []).Reverse().DistinctBy(edit => edit.Name, StringComparer.OrdinalIgnoreCase).Reverse().ToLookup(edit => edit.Value is not null);
        return (last.Contains(true) ? new JsonObject(last[true].Select(edit => KeyValuePair.Create(edit.Name, (JsonNode?)edit.Value))) : null, last.Contains(false) ? [.. last[false].Select(edit => (JsonNode?)edit.Name)] : null);
    }
}
