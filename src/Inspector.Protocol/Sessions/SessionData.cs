using System.Globalization;

namespace Inspector.Protocol;

/// <summary>What one client has asked for. It never changes: a change gives a new one, so any thread may read it.</summary>
public sealed class SessionData
{
    /// <summary>The key among the event sources for all of the app's own.</summary>
    public const string AppSources = "(app)";

    /// <summary>The switch that links stacks through Task.Run, ContinueWith and the thread pool.</summary>
    public const string LinkTasks = "linkTasks";

    /// <summary>The switch that has outgoing requests carry their trace to other agents, in a header of ours.</summary>
    public const string JoinTraces = "joinTraces";

    /// <summary>The switch that adds their bodies to the records of outgoing requests.</summary>
    public const string Bodies = "bodies";

    private static readonly Dictionary<string, SessionItem> Nothing = [];
    private static readonly Dictionary<string, string?> NoValues = [];

    private readonly Dictionary<SessionList, Dictionary<string, SessionItem>> _lists;
    private readonly Dictionary<SessionList, Dictionary<string, string?>> _values;

    private SessionData(Dictionary<SessionList, Dictionary<string, SessionItem>> lists) =>
        (_lists, _values) = (lists, lists.ToDictionary(list => list.Key, list => list.Value.ToDictionary(item => item.Key, item => item.Value.Value)));

    public static SessionData Empty { get; } = new([]);

    public IReadOnlyDictionary<string, string?> this[SessionList list] => _values.GetValueOrDefault(list) ?? NoValues;

    /// <summary>An item stays the same instance for as long as no change names its key.</summary>
    public IReadOnlyCollection<SessionItem> Items(SessionList list) => (_lists.GetValueOrDefault(list) ?? Nothing).Values;

    /// <summary>The change that starts watching these kinds.</summary>
    public static SessionChange Watching(params ResourceKind[] kinds) =>
        Adding(SessionList.Resources, kinds.Select(kind => new SessionItem { Key = kind.ToString().ToLowerInvariant() }));

    public static SessionChange Adding(SessionList list, IEnumerable<SessionItem> items) => new() { Verb = SessionVerb.Add, List = list, Items = [.. items] };

    /// <summary>A wire name, such as "log" or "debug". Unknown for any other text, numbers too.</summary>
    public static T Parse<T>(string? name) where T : struct, Enum =>
        name is [_, ..] && name.All(char.IsAsciiLetter) && Enum.TryParse<T>(name, ignoreCase: true, out var value) ? value : default;

    /// <summary>An event source's "level:keywords". Null where the text is none.</summary>
    public static (Severity Level, long Keywords)? ParseEventOptions(string? text)
    {
        var parts = (text ?? "").Split(':', 2);
        var level = parts[0].ToLowerInvariant() switch { "" or "informational" => Severity.Information, "verbose" => Severity.Debug, var name => Parse<Severity>(name) };
        var keywords = -1L;
        var areKeywordsRight = parts is not [_, var hex] || long.TryParse(hex.StartsWith("0x", StringComparison.OrdinalIgnoreCase) ? hex[2..] : hex, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out keywords);
        return level != Severity.Unknown && areKeywordsRight ? (level, keywords) : null;
    }

    /// <summary>All of the changes, or none. A list or a kind of a newer tool is kept, and means nothing here.</summary>
    public Outcome<SessionData> With(IEnumerable<SessionChange> changes)
    {
        var lists = new Dictionary<SessionList, Dictionary<string, SessionItem>>(_lists);
        foreach (var change in changes)
        {
            if (change.Verb == SessionVerb.Unknown) return new Failure(ErrorCode.BadRequest, "Session data changes by set, add, remove and clear.");
            var items = lists[change.List] = change.Verb is SessionVerb.Set or SessionVerb.Clear ? [] : new(lists.GetValueOrDefault(change.List) ?? Nothing);
            foreach (var item in change.Verb == SessionVerb.Clear ? [] : change.Items ?? [])
            {
                if (change.Verb == SessionVerb.Remove) items.Remove(item.Key);
                else if (Fault(change.List, item) is { } fault) return fault;
                else items[item.Key] = item;
            }

            if (change.List == SessionList.Rules && NetworkRules.FaultOf([.. items.Values.Select(item => item.Rule!)]) is { } excess) return new Failure(ErrorCode.Limit, excess);
            if (items.Count > Limits.SessionItems) return new Failure(ErrorCode.Limit, $"A list of session data has at most {Limits.SessionItems} items.");
        }

        return new SessionData(lists);
    }

    /// <summary>What brings a new target up to date.</summary>
    public IReadOnlyList<SessionChange> AsChanges() =>
    [
        .. _lists.Select(list => new SessionChange { Verb = SessionVerb.Set, List = list.Key, Items = [.. list.Value.Values] }),
    ];

    private static Failure? Fault(SessionList list, SessionItem item) => list switch
    {
        _ when item.Key.Length == 0 => new Failure(ErrorCode.BadRequest, "A name cannot be empty."),
        _ when item.Key.Length + (item.Value?.Length ?? 0) > Limits.SessionItemChars => new Failure(ErrorCode.Limit, $"A name and its value have at most {Limits.SessionItemChars} characters."),
        SessionList.Probes when item.Probe is null => new Failure(ErrorCode.BadRequest, $"The item '{item.Key}' has no probe."),
        SessionList.Probes when Array.Exists([item.Probe.Method, item.Probe.File, item.Probe.When, item.Probe.Message], text => text?.Length > Limits.ProbeChars) =>
            new Failure(ErrorCode.Limit, $"A probe's method, file, condition and message have at most {Limits.ProbeChars} characters each."),
        SessionList.Probes when item.Probe.Sites?.Count > Limits.LineSites => new Failure(ErrorCode.Limit, $"A line can be probed in at most {Limits.LineSites} places."),
        SessionList.Rules when (item.Rule is null ? $"The item '{item.Key}' has no rule." : NetworkRules.FaultOf(item.Rule)) is { } fault => new Failure(ErrorCode.BadRequest, fault),
        SessionList.LogLevels when Parse<Severity>(item.Value) == Severity.Unknown =>
            new Failure(ErrorCode.BadRequest, $"'{item.Value}' is no log level. Use trace, debug, information, warning, error or critical."),
        SessionList.EventSources when ParseEventOptions(item.Value) is null =>
            new Failure(ErrorCode.BadRequest, $"'{item.Value}' is no event level. Use verbose, informational, warning, error or critical, and keywords as in verbose:0x10."),
        _ => null,
    };
}
