namespace Inspector.Protocol;

/// <summary>One target's records, for one connection. What it sends is chosen by the watcher's session data.</summary>
[ActorSpec]
public abstract partial class ResourcesSpec : Actor
{
    /// <summary>Answer each with "acknowledge". No more come while two are unanswered, and what does not fit the queue meanwhile is dropped and counted.</summary>
    [ActorEvent]
    public partial void Batch(ResourceBatch batch);

    /// <summary>Each module comes once, before the first batch that has a location in it.</summary>
    [ActorEvent]
    public partial void Modules(IReadOnlyList<ModuleInfo> modules);

    public abstract Outcome<Done> Acknowledge(ActorCall call);

    /// <summary>Sends all that is queued before its reply, whether earlier batches have been answered or not.</summary>
    public abstract Outcome<Done> Flush(ActorCall call);

    /// <summary>A record's value at this index, as it is now and with a handle. Fails with "notFound" once it is no longer kept.</summary>
    public abstract Outcome<Member> OpenResource(ActorCall call, long resource, int index, string pool);

    /// <summary>The log categories that the process has used so far.</summary>
    public abstract Outcome<IReadOnlyList<string>> ListLogCategories(ActorCall call);

    public abstract Outcome<IReadOnlyList<EventSourceInfo>> ListEventSources(ActorCall call);

    /// <summary>The names of the meters that exist now.</summary>
    public abstract Outcome<IReadOnlyList<string>> ListMeters(ActorCall call);

    /// <summary>The names of the C# events of an object or of a type's statics, given by its actor, by a path, or by a step from an actor.</summary>
    public abstract Outcome<IReadOnlyList<string>> ListEvents(ActorCall call, string? actor = null, string? path = null);

    /// <summary>Changes the app: adds a handler to that C# event, until "stopListening" or the end of the connection. Its records come while events are watched.</summary>
    public abstract Outcome<Listening> Listen(ActorCall call, string name, string? actor = null, string? path = null);

    public abstract Outcome<Done> StopListening(ActorCall call, int listening);

    /// <summary>Runs the app's code: raises a recorded C# event again, with the same arguments.</summary>
    public abstract Outcome<Done> Replay(ActorCall call, long resource);

    /// <summary>Needs the capability "rules". They are in force, or refused, by the time that "updateSession" has answered.</summary>
    public abstract Outcome<RuleReport> ReportRules(ActorCall call);
}
