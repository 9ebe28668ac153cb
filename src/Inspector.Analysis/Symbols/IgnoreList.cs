using System.IO.Enumeration;
using System.Text.Json;

namespace Inspector.Analysis.Symbols;

/// <summary>Which frames fold away. The page's ignore-list.ts decides the same way; tests/ignore-list-cases.json holds both to that.</summary>
public sealed class IgnoreList
{
    private const int Version = 1;

    private readonly (string Pattern, bool Ignore)[] _rules = [];
    private readonly bool _framework = true, _packages = true, _marked = true;

    private IgnoreList(string? problem) => Problem = problem;

    private IgnoreList(JsonElement saved)
    {
        (_framework, _packages, _marked) = (saved.GetProperty("framework").GetBoolean(), saved.GetProperty("packages").GetBoolean(), saved.GetProperty("marked").GetBoolean());
        _rules = [.. saved.GetProperty("rules").EnumerateArray().Select(rule => (rule.GetProperty("pattern").GetString() ?? throw new JsonException(), rule.GetProperty("ignore").GetBoolean()))];
    }

    public static IgnoreList Defaults { get; } = new(problem: null);

    /// <summary>A sentence on why the defaults stand in for a saved list. Null where all is well.</summary>
    public string? Problem { get; }

    /// <summary>The list that the viewer saved, or else the defaults.</summary>
    public static IgnoreList Load()
    {
        try
        {
            var file = new FileInfo(Path.Combine(UserData.Folder, "viewer", "ignore-list.json"));
            if (!file.Exists || file.Length == 0) return Defaults;
            return file.Length <= Limits.RequestBytes ? Parse(File.ReadAllText(file.FullName)) : Unusable($"is longer than {Limits.RequestBytes} bytes");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return Unusable($"cannot be read ({error.Message})");
        }
    }

    public static IgnoreList Parse(string json)
    {
        try
        {
            using var saved = JsonDocument.Parse(json);
            return saved.RootElement.GetProperty("version").GetDouble() switch
            {
                Version => new(saved.RootElement),
                > Version => Unusable("comes from a newer Inspector"),
                _ => Unusable("cannot be read"),
            };
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            return Unusable("cannot be read");
        }
    }

    /// <summary>The last rule that matches decides; without one, the three switches do.</summary>
    public bool Hides(Frame frame)
    {
        for (var i = _rules.Length - 1; i >= 0; i--)
        {
            if (Matches(_rules[i].Pattern, frame)) return _rules[i].Ignore;
        }

        return (_marked && frame.Hidden) || (_framework && frame.Owner == CodeOwner.Framework) || (_packages && frame.Owner == CodeOwner.Package);
    }

    private static IgnoreList Unusable(string why) => new($"The viewer's ignore-list.json {why}, so the default ignore list is used.");

    private static bool Matches(string pattern, Frame frame)
    {
        pattern = pattern.Replace('\\', '/');
        var file = frame.Source?.File.Replace('\\', '/');
        return Fits(pattern, frame.Assembly) || Fits(pattern, frame.Member) || Fits(pattern + ".*", frame.Member) || Fits(pattern, file) || Fits("*/" + pattern, file);
    }

    private static bool Fits(string pattern, string? text) => !string.IsNullOrEmpty(text) && FileSystemName.MatchesSimpleExpression(pattern, text);
}
