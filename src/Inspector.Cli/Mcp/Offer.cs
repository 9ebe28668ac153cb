namespace Inspector.Cli.Mcp;

/// <summary>The most that a tool can do to the app.</summary>
internal enum Effect
{
    Reads,
    /// <summary>It leaves the app's data alone, but rewrites its code for a while, or runs its finalizers.</summary>
    Disturbs,
    Writes,
}

/// <summary>A tool, as a coding agent is told of it. The description says when to use it, and what it costs the app.</summary>
internal sealed record Offer(string Name, string Title, string Description, IReadOnlyList<Parameter> Parameters, Func<Call, Task> RunAsync)
{
    public Effect Effect { get; init; }

    /// <summary>How to get at what a long result has left out.</summary>
    public string Narrowing { get; init; } = "Ask for less.";

    public bool Has(string parameter) => Parameters.Any(known => known.Name == parameter);
}
