using System.IO.Enumeration;

namespace Inspector.Agent.Resources;

/// <summary>Session data, in the form that the app's threads consult.</summary>
internal sealed class Wishes
{
    private readonly int _kinds;
    private readonly (string Category, Severity Level)[] _levels;

    public Wishes(SessionData data)
    {
        Data = data;
        foreach (var name in data[SessionList.Resources].Keys) _kinds |= 1 << (int)SessionData.Parse<ResourceKind>(name);
        _kinds &= ~(1 << (int)ResourceKind.Unknown);
        WantsBodies = Watches(ResourceKind.Request) && data[SessionList.Switches].ContainsKey(SessionData.Bodies);
        _levels = [.. data[SessionList.LogLevels].Select(item => (item.Key.TrimEnd('*'), SessionData.Parse<Severity>(item.Value))).OrderByDescending(level => level.Item1.Length)];
    }

    public static Wishes None { get; } = new(SessionData.Empty);

    public SessionData Data { get; }

    public bool WantsBodies { get; }

    public bool IsEmpty => _kinds == 0;

    public static bool IsFrameworkName(string name) =>
        name.Split('.', '-')[0] is "System" or "Microsoft" or "Private" or "Experimental" or "HttpHandlerDiagnosticListener" or "SqlClientDiagnosticListener";

    public bool Watches(ResourceKind kind) => (_kinds & (1 << (int)kind)) != 0;

    /// <summary>Null where the app's own rules hold.</summary>
    public Severity? LevelOf(string category)
    {
        foreach (var (start, level) in _levels)
        {
            if (category.StartsWith(start, StringComparison.OrdinalIgnoreCase)) return level;
        }

        return null;
    }

    /// <summary>The options given for a source of events, or null where it is not wanted.</summary>
    public string? OptionsOf(string source)
    {
        if (!Watches(ResourceKind.Event)) return null;
        string? found = null;
        foreach (var (pattern, options) in Data[SessionList.EventSources])
        {
            if (pattern == SessionData.AppSources ? !IsFrameworkName(source) : Matches(pattern, source)) found = options ?? found ?? "";
        }

        return found;
    }

    public bool WantsMeter(string name) => Watches(ResourceKind.Metric) && (!IsFrameworkName(name) || Data[SessionList.Meters].Keys.Any(pattern => Matches(pattern, name)));

    private static bool Matches(string pattern, string name) => FileSystemName.MatchesSimpleExpression(pattern, name);
}
