namespace Inspector.Agent.Traces;

/// <summary>The app's newest trace ids that have joined another trace, so that a span which names its parent by context, or links to it, joins too.</summary>
internal static class TraceAliases
{
    private static readonly object Gate = new();
    private static Dictionary<string, string> _newer = [], _older = [];

    public static void Add(string apps, string shown)
    {
        lock (Gate)
        {
            if (_newer.Count >= Limits.JoinedTraces) (_older, _newer) = (_newer, []);
            _newer[apps] = shown;
        }
    }

    public static string Of(string apps)
    {
        if (_newer.Count == 0) return apps;
        lock (Gate) return _newer.GetValueOrDefault(apps) ?? _older.GetValueOrDefault(apps) ?? apps;
    }

    public static void Clear()
    {
        lock (Gate) (_older, _newer) = ([], []);
    }
}
