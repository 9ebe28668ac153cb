namespace Inspector.Protocol;

/// <summary>Knows a connection's targets: an agent's one process, or all that a viewer is attached to.</summary>
[ActorSpec]
public abstract partial class WatcherSpec : Actor
{
    /// <summary>The targets so far. Later ones come as events.</summary>
    public abstract Outcome<IReadOnlyList<TargetInfo>> WatchTargets(ActorCall call);

    /// <summary>Changes the session data, for the targets so far and for later ones, which get it before they are resumed. By the reply, it is in force.</summary>
    public abstract Outcome<Done> UpdateSession(ActorCall call, IReadOnlyList<SessionChange> changes);

    /// <summary>Says that the client is set up, so targets that hold Main for it may go on, now and as they appear.</summary>
    public abstract Outcome<Done> Resume(ActorCall call);

    [ActorEvent]
    public partial void TargetAvailable(TargetInfo target);

    /// <summary>The target with this actor id is gone, and so are all its actors.</summary>
    [ActorEvent]
    public partial void TargetDestroyed(string target, EndReason reason);

    /// <summary>From the viewer's host: the target has stopped answering. The text goes on from its name, and is absent once it answers again.</summary>
    [ActorEvent]
    public partial void TargetSilent(string target, string? how = null);
}

[Wire]
public enum EndReason
{
    /// <summary>The connection broke while the process lives on.</summary>
    Unknown,
    Exited,
    /// <summary>Someone detached the agent.</summary>
    Detached,
    /// <summary>This client let go of the target.</summary>
    Disconnected,
}

[Wire]
public sealed record TargetInfo
{
    public required string Actor { get; init; }

    public required int Pid { get; init; }

    public required string Name { get; init; }

    /// <summary>Such as ".NET 10.0.1".</summary>
    public required string Runtime { get; init; }

    /// <summary>From the agent's greeting.</summary>
    public required IReadOnlyList<string> Capabilities { get; init; }

    /// <summary>Whether the agent refuses, on this connection, to run the app's code.</summary>
    public bool ReadOnly { get; init; }

    /// <summary>The id of its resources actor. Absent without the capability "resources".</summary>
    public string? Resources { get; init; }

    /// <summary>The id of its code actor. Absent without the capability "resources".</summary>
    public string? Code { get; init; }

    /// <summary>The file, where the target is a dump. Its pid is then the one that the process had. Absent for a live process.</summary>
    public string? Dump { get; init; }
}
