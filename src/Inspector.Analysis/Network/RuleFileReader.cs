using System.Text;
using System.Text.Json;

namespace Inspector.Analysis.Network;

/// <summary>Reads a file of rules however an editor has saved it. A key that it does not know is refused, since a misspelt one would silently widen a rule.</summary>
public static class RuleFileReader
{
    internal const int Version = 1;

    private const string Shape = """A rule file looks like { "version": 1, "rules": [ { "url": "*/orders/*", "status": 503 } ] }.""";
    private const string Keys = "url, method, status, body, delay, fail, setHeaders, removeHeaders, setResponseHeaders, removeResponseHeaders and enabled";

    /// <summary>A failure names the file and the line.</summary>
    public static Outcome<IReadOnlyList<NetworkRule>> Read(string name, byte[] content)
    {
        if (content.Length > Limits.RuleFileBytes) return new Failure(ErrorCode.Limit, $"{name} is larger than {Limits.RuleFileBytes / 1024} KiB.");
        try
        {
            var text = ScriptText.Decode(content);
            return string.IsNullOrWhiteSpace(text) ? new Failure(ErrorCode.BadRequest, $"{name} is empty. {Shape}") : Rules(PlacedJson.Parse(text));
        }
        catch (DecoderFallbackException)
        {
            return new Failure(ErrorCode.BadRequest, $"{name} is neither UTF-8 nor UTF-16. Save it as one of those.");
        }
        catch (JsonException error)
        {
            return new Failure(ErrorCode.BadRequest, $"{name}, line {error.LineNumber + 1}: {(error is BadRule ? "" : "This is not JSON. ")}{error.Message.Split(" LineNumber:")[0]}");
        }
    }

    private static List<NetworkRule> Rules(PlacedJson file)
    {
        if (file.Kind != JsonTokenType.StartObject) throw new BadRule(file, Shape);
        var parts = Properties(file);
        if (parts.GetValueOrDefault("version") is not { } version) throw new BadRule(file, $"It has no \"version\". {Shape}");
        if (!decimal.TryParse(version.Text, System.Globalization.CultureInfo.InvariantCulture, out var number) || number != Version)
            throw new BadRule(version, number > Version ? $"Its version is {version.Text}, so it comes from a newer Inspector. This one reads version {Version}." : $"The version must be {Version}.");
        if (parts.FirstOrDefault(part => part.Key is not ("version" or "rules" or "$schema")).Value is { } other) throw new BadRule(other, $"\"{NetworkRules.Short(other.Name)}\" does not belong here. {Shape}");
        if (parts.GetValueOrDefault("rules") is not { Kind: JsonTokenType.StartArray } list) throw new BadRule(parts.GetValueOrDefault("rules") ?? file, $"It has no list of \"rules\". {Shape}");

        List<NetworkRule> rules = [];
        foreach (var item in list.Items)
        {
            rules.Add(Rule(item));
            Check(item, NetworkRules.FaultOf(rules));
        }

        return rules;
    }

    private static NetworkRule Rule(PlacedJson written)
    {
        if (written.Kind != JsonTokenType.StartObject) throw new BadRule(written, $"A rule is an object. {Shape}");
        var rule = new NetworkRule { Url = "" };
        foreach (var (key, part) in Properties(written).Where(part => part.Value.Kind != JsonTokenType.Null))
        {
            rule = key switch
            {
                "url" => rule with { Url = Text(part).Trim() },
                "method" => rule with { Method = Text(part).Trim().ToUpperInvariant() is var method and not ("" or "*") ? method : null },
                "status" => rule with { Status = Must(part, RuleWords.Status(Text(part))) },
                "body" => rule with { Body = part.Kind == JsonTokenType.String ? part.Text : part.Compact() },
                "delay" => rule with { Delay = Must(part, RuleWords.Delay(Text(part))) },
                "fail" => rule with { Fail = Flag(part) },
                "enabled" => rule with { Disabled = !Flag(part) },
                "setheaders" or "removeheaders" => rule with { RequestHeaders = [.. rule.RequestHeaders ?? [], .. Edits(key, part)] },
                "setresponseheaders" or "removeresponseheaders" => rule with { ResponseHeaders = [.. rule.ResponseHeaders ?? [], .. Edits(key, part)] },
                _ => throw new BadRule(part, $"A rule has no \"{NetworkRules.Short(part.Name)}\". Its keys are {Keys}."),
            };
            Check(part, NetworkRules.FaultOfParts(rule));
        }

        Check(written, NetworkRules.FaultOf(rule));

        // Keys have no order, so what is set stays set.
        return rule with { RequestHeaders = RemovalsFirst(rule.RequestHeaders), ResponseHeaders = RemovalsFirst(rule.ResponseHeaders) };
    }

    private static List<HeaderEdit>? RemovalsFirst(IReadOnlyList<HeaderEdit>? edits) => edits?.OrderBy(edit => edit.Value is not null).ToList();

    private static IEnumerable<HeaderEdit> Edits(string key, PlacedJson part)
    {
        var sets = key.StartsWith("set", StringComparison.Ordinal);
        if (part.Kind != (sets ? JsonTokenType.StartObject : JsonTokenType.StartArray)) throw new BadRule(part, $"\"{part.Name}\" looks like {(sets ? """{ "X-Tenant": "north" }""" : """[ "X-Tenant" ]""")}.");
        foreach (var item in sets ? Properties(part).Values.ToList() : part.Items)
        {
            var edit = sets ? new HeaderEdit { Name = item.Name, Value = Text(item) } : new HeaderEdit { Name = Text(item) };
            Check(item, NetworkRules.FaultOfParts(new NetworkRule { Url = "", RequestHeaders = [edit] }));
            yield return edit;
        }
    }

    private static Dictionary<string, PlacedJson> Properties(PlacedJson owner)
    {
        Dictionary<string, PlacedJson> found = [];
        foreach (var part in owner.Items) Check(part, found.TryAdd(part.Name.ToLowerInvariant(), part) ? null : $"\"{NetworkRules.Short(part.Name)}\" is here twice.");
        return found;
    }

    private static string Text(PlacedJson part) => part.Kind is JsonTokenType.StartObject or JsonTokenType.StartArray or JsonTokenType.Null
        ? throw new BadRule(part, $"{(part.Name.Length > 0 ? $"\"{NetworkRules.Short(part.Name)}\"" : "A header's name")} must be one text or number.")
        : part.Text;

    private static bool Flag(PlacedJson part) => bool.TryParse(part.Text, out var flag) ? flag : throw new BadRule(part, $"\"{part.Name}\" is true or false.");

    private static int Must(PlacedJson part, Outcome<int> read) => read.Failed ? throw new BadRule(part, read.Failure.Message) : read.Value;

    private static void Check(PlacedJson part, string? fault)
    {
        if (fault is not null) throw new BadRule(part, fault);
    }

    private sealed class BadRule(PlacedJson place, string message) : JsonException(message, null, place.Line - 1, null);
}
