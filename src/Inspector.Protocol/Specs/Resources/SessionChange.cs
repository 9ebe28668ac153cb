namespace Inspector.Protocol;

[Wire]
public enum SessionList
{
    Unknown,
    /// <summary>The kinds that are watched, such as "log". Adding one delivers its backlog, then what follows. Removing it ends its cost.</summary>
    Resources,
    /// <summary>The key is a log category or the start of one, or "*" for all. The value is a severity, such as "debug". The longest key wins.</summary>
    LogLevels,
    /// <summary>The key names a DiagnosticListener or an EventSource; "*" matches any text, and "(app)" stands for all that are not the framework's. For the latter, the value may be a level and keywords, as "verbose:0x10".</summary>
    EventSources,
    /// <summary>The key names a Meter of the framework's; "*" matches any text. The app's own meters need no entry.</summary>
    Meters,
    /// <summary>What is switched on, such as "linkTasks", which links stacks through Task.Run, ContinueWith and the thread pool.</summary>
    Switches,
    /// <summary>Each item has a "probe", under a key of the client's choice. Needs the capability "probes".</summary>
    Probes,
    /// <summary>Each item has a "rule" for outgoing requests, under a key of the client's choice. Needs the capability "rules", as does the switch "bodies".</summary>
    Rules,
}

[Wire]
public enum SessionVerb
{
    Unknown,
    /// <summary>The list becomes these items.</summary>
    Set,
    /// <summary>Adds the items, each in place of one with the same key.</summary>
    Add,
    /// <summary>Removes the items with these keys.</summary>
    Remove,
    Clear,
}

[Wire]
public sealed record SessionItem
{
    public required string Key { get; init; }

    public string? Value { get; init; }

    public Probe? Probe { get; init; }

    public NetworkRule? Rule { get; init; }
}

/// <summary>A change to one list of what the user has asked for.</summary>
[Wire]
public sealed record SessionChange
{
    public required SessionVerb Verb { get; init; }

    public required SessionList List { get; init; }

    public IReadOnlyList<SessionItem>? Items { get; init; }
}
