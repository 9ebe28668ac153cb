namespace Inspector.Protocol;

/// <summary>
/// Another machine's .NET processes. Lives in "inspector relay", with the id "relay", on channel 0 of its standard streams.
/// Every other channel is a connection to an agent.
/// </summary>
[ActorSpec]
public abstract partial class RelaySpec : Actor
{
    public const string WellKnownId = "relay";

    /// <summary>The line that a relay prints before its first frame. A login may print anything before that.</summary>
    public const string Banner = "inspector relay 1\n";

    public abstract Outcome<IReadOnlyList<ProcessInfo>> List(ActorCall call);

    /// <summary>The pid that a number or a name means there.</summary>
    public abstract Outcome<int> Resolve(ActorCall call, string target);

    /// <summary>Joins a channel, which the client has numbered, to the process's agent. False where there is none and "load" is not set.</summary>
    public abstract Outcome<bool> Open(ActorCall call, int pid, int channel, bool load = false);

    public abstract Outcome<bool> IsRunning(ActorCall call, int pid);
}
