using System.Text.Json;

namespace Inspector.Analysis.Extensions;

/// <summary>An object in a manifest. Keys may have any case. One that is not known is refused, since it is most likely misspelt.</summary>
internal sealed class ManifestPart
{
    private readonly PlacedJson _json;
    private readonly string _what;
    private readonly Dictionary<string, PlacedJson> _values = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="json">The object.</param>
    /// <param name="what">As a sentence would start, such as "A panel".</param>
    public ManifestPart(PlacedJson json, string what)
    {
        (_json, _what) = (json, what);
        if (json.Kind != JsonTokenType.StartObject) throw new BadManifest(json, $"{what} is an object, in braces.");
        foreach (var value in json.Items)
        {
            if (!_values.TryAdd(value.Name, value)) throw new BadManifest(value, $"{Quote(value.Name)} is here twice.");
        }
    }

    public IEnumerable<PlacedJson> Values => _json.Items;

    /// <summary>Null also for a key that is set to null.</summary>
    public PlacedJson? this[string key] => _values.GetValueOrDefault(key) is { Kind: not JsonTokenType.Null } value ? value : null;

    public static string Quote(string text) => $"\"{NetworkRules.Short(text)}\"";

    public static string Text(PlacedJson value, int longest)
    {
        var (name, text) = (value.Name.Length > 0 ? Quote(value.Name) : "Each item here", value.Text.Trim());
        if (value.Kind != JsonTokenType.String || text.Length == 0) throw new BadManifest(value, $"{name} must be a text in quotes, and not an empty one.");
        return text.Length <= longest ? text : throw new BadManifest(value, $"{name} has at most {longest} characters.");
    }

    public ManifestPart Allow(params string[] keys) =>
        Values.FirstOrDefault(value => value.Name != "$schema" && !keys.Contains(value.Name, StringComparer.OrdinalIgnoreCase)) is { } other
            ? throw new BadManifest(other, $"{_what} has no {Quote(other.Name)}. Its keys are {string.Join(", ", keys)}.")
            : this;

    public PlacedJson Required(string key) => this[key] ?? throw new BadManifest(_json, $"{_what} needs \"{key}\".");

    public List<PlacedJson> List(string key) => this[key] switch
    {
        null => [],
        { Kind: not JsonTokenType.StartArray } other => throw new BadManifest(other, $"\"{key}\" is a list, in square brackets."),
        { Items.Count: > Limits.ExtensionParts } full => throw new BadManifest(full, $"\"{key}\" has at most {Limits.ExtensionParts} items."),
        var list => list.Items,
    };
}

internal sealed class BadManifest(PlacedJson place, string message) : JsonException(message, null, place.Line - 1, null);
