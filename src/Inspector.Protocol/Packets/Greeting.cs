namespace Inspector.Protocol;

/// <summary>What a server says first. An agent stays in its process while the tool is upgraded, so clients go by capabilities.</summary>
[Wire]
public sealed record Greeting
{
    public const int CurrentProtocol = 1;

    /// <summary>Changes only if the packet format itself does.</summary>
    public required int Protocol { get; init; }

    /// <summary>The server's release, for people to read.</summary>
    public required string Version { get; init; }

    /// <summary>An agent has "objects", "guard", "scripts" and "resources"; the viewer's host has "console", "processes", "preferences" and "sources".</summary>
    public required IReadOnlyList<string> Capabilities { get; init; }

    /// <summary>The profiler library that the agent would like the client to attach. Absent when it needs none.</summary>
    public string? WantsProfiler { get; init; }

    public static Greeting Offering(params string[] capabilities) => new()
    {
        Protocol = CurrentProtocol,
        Version = typeof(Greeting).Assembly.GetName().Version?.ToString(3) ?? "",
        Capabilities = capabilities,
    };
}

public static class Capability
{
    public const string Objects = "objects";
    public const string Guard = "guard";
    public const string Scripts = "scripts";
    public const string Resources = "resources";
    public const string Links = "links";
    public const string Spans = "spans";
    public const string Threads = "threads";
    public const string Tasks = "tasks";
    public const string Probes = "probes";
    public const string Rules = "rules";
    public const string Relay = "relay";
    public const string Heap = "heap";
    public const string Extensions = "extensions";
    public const string Pages = "pages";
    public const string Sources = "sources";
    public const string Console = "console";
    public const string Processes = "processes";
    public const string Preferences = "preferences";
    public const string Exports = "exports";
    public const string Retention = "retention";
}
