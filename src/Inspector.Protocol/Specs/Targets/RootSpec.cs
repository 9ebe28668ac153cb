namespace Inspector.Protocol;

/// <summary>Where a connection starts. Its id is always "root".</summary>
[ActorSpec]
public abstract partial class RootSpec : Actor
{
    public const string WellKnownId = "root";

    /// <summary>
    /// The id of this connection's one watcher. Ids below it start with the prefix.
    /// Once read-only, the connection refuses whatever could change the app.
    /// </summary>
    public abstract Outcome<string> GetWatcher(ActorCall call, string? prefix = null, bool readOnly = false);

    /// <summary>Has an agent end every connection and close its endpoint.</summary>
    public abstract Outcome<Done> Detach(ActorCall call);

    /// <summary>The server is about to end this connection.</summary>
    [ActorEvent]
    public partial void Closing(EndReason reason);
}
