namespace Inspector.Protocol;

/// <summary>One process.</summary>
[ActorSpec]
public abstract partial class TargetSpec : Actor
{
    /// <summary>Makes a pool and returns its id. With a parent, it goes when that pool goes.</summary>
    public abstract Outcome<string> CreatePool(ActorCall call, string? parent = null);

    /// <summary>The value at a path, with the path in full. The empty path gives the group of all roots. Getters on the way run under the guard, or else, if asked, for real.</summary>
    public abstract Outcome<Member> Resolve(ActorCall call, string path, string pool, bool runGetters = false);

    /// <summary>A group of the exposed objects, services, types and static members whose names contain every word of the text.</summary>
    public abstract Outcome<Member> Search(ActorCall call, string text, string pool);

    /// <summary>Holds for this connection. A read-only one cannot run formatters unguarded.</summary>
    public abstract Outcome<Done> SetFormatters(ActorCall call, FormatterMode mode);

    /// <summary>A sentence about the app's own display code, such as a formatter that threw. Each comes once per connection.</summary>
    [ActorEvent]
    public partial void Warning(string message);

    /// <summary>The process is ending. The text goes on from "exited", as in "with exit code 3". A process that is killed, or fails fast, says nothing.</summary>
    [ActorEvent]
    public partial void Exiting(string how);

    /// <summary>The id of the connection's scripts actor.</summary>
    public abstract Outcome<string> GetScripts(ActorCall call);

    /// <summary>Stops the app for a moment to read its threads. The objects that they wait on go in the pool. Needs the capability "threads".</summary>
    public abstract Outcome<ThreadReport> Threads(ActorCall call, string pool);

    /// <summary>The id of the connection's tasks actor. Needs the capability "tasks".</summary>
    public abstract Outcome<string> GetTasks(ActorCall call);

    /// <summary>The id of the connection's probes actor. Needs the capability "probes".</summary>
    public abstract Outcome<string> GetProbes(ActorCall call);

    /// <summary>The id of the connection's heap actor. Needs the capability "heap".</summary>
    public abstract Outcome<string> GetHeap(ActorCall call);

    /// <summary>The id of the connection's extensions actor. Needs the capability "extensions".</summary>
    public abstract Outcome<string> GetExtensions(ActorCall call);

    public abstract Outcome<AgentStatus> Status(ActorCall call);

    /// <summary>Answers the greeting's wish for the profiler library: it is attached, or this is why not.</summary>
    public abstract Outcome<Done> ProfilerAttached(ActorCall call, string? problem = null);
}

/// <summary>The agent's account of itself.</summary>
[Wire]
public sealed record AgentStatus
{
    public required string Version { get; init; }

    public required string Endpoint { get; init; }

    public required int Connections { get; init; }

    /// <summary>Live actors, over all connections.</summary>
    public required int Actors { get; init; }

    /// <summary>A sentence for each thing that the agent cannot do in this process, with the reason.</summary>
    public required IReadOnlyList<string> Shortcomings { get; init; }

    /// <summary>The faults that the agent has contained, oldest first.</summary>
    public required IReadOnlyList<string> Log { get; init; }

    /// <summary>How many older lines have left the log. Absent for none.</summary>
    public long DroppedLogLines { get; init; }
}
