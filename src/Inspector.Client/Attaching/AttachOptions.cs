namespace Inspector.Client;

public sealed record AttachOptions
{
    /// <summary>Has the agent refuse, on this connection, whatever could change the app.</summary>
    public bool ReadOnly { get; init; }

    /// <summary>Whether a program that holds Main for a client may go on at once. If not, call the watcher's Resume later.</summary>
    public bool Resume { get; init; } = true;

    /// <summary>Starts every actor id on the connection, for a host that forwards for several agents.</summary>
    public string? Prefix { get; init; }
}
