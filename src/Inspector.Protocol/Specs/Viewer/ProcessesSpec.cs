namespace Inspector.Protocol;

/// <summary>The machine's .NET processes. Lives in the viewer's host, with the id "processes".</summary>
[ActorSpec]
public abstract partial class ProcessesSpec : Actor
{
    public const string WellKnownId = "processes";

    /// <summary>Touches none of them.</summary>
    public abstract Outcome<IReadOnlyList<ProcessInfo>> List(ActorCall call);

    /// <summary>Loads the agent if need be. A new target is also announced by the watcher, before this reply.</summary>
    public abstract Outcome<TargetInfo> Attach(ActorCall call, int pid);

    /// <summary>Lets go of a target. Its agent stays, for other clients.</summary>
    public abstract Outcome<Done> Disconnect(ActorCall call, int pid);
}

[Wire]
public sealed record ProcessInfo
{
    public required int Pid { get; init; }

    /// <summary>The app's name, also where it runs as "dotnet App.dll".</summary>
    public required string Name { get; init; }

    /// <summary>Such as "10.0.1". Absent where it cannot be told from outside.</summary>
    public string? Runtime { get; init; }

    /// <summary>Empty where the system does not tell.</summary>
    public required string CommandLine { get; init; }

    /// <summary>The agent's socket path or pipe name. Absent where no agent listens.</summary>
    public string? Endpoint { get; init; }

    /// <summary>The owner, if that is another user. Such a process cannot be attached to.</summary>
    public string? OtherUser { get; init; }
}
