namespace Inspector.Protocol;

/// <summary>What has become of a connection's probes in one process. Probes are set as session data, and their hits come as records of the kind "hit".</summary>
[ActorSpec]
public abstract partial class ProbesSpec : Actor
{
    /// <summary>A thread has been held, or goes on.</summary>
    [ActorEvent]
    public partial void Holds(IReadOnlyList<HeldThread> holds);

    /// <summary>The totals of a process that is exiting. One that is killed sends none.</summary>
    [ActorEvent]
    public partial void Final(ProbeReport report);

    /// <summary>Cheap enough to ask every second. A probe is armed by the time that "updateSession" has answered.</summary>
    public abstract Outcome<ProbeReport> Report(ActorCall call);

    /// <summary>Patterns of loaded methods that fit the text, the app's own first.</summary>
    public abstract Outcome<IReadOnlyList<string>> Suggest(ActorCall call, string text);

    /// <summary>A group of a held thread's variables. The connection's console then has them under their names, and "this" as $this, until the hold ends.</summary>
    public abstract Outcome<Member> Enter(ActorCall call, long hold, string pool);

    /// <summary>Without an id, every thread that this connection holds.</summary>
    public abstract Outcome<Done> Resume(ActorCall call, long? hold = null);
}

[Wire]
public sealed record ProbeReport
{
    public required IReadOnlyList<ProbeStatus> Probes { get; init; }

    public required IReadOnlyList<HeldThread> Holds { get; init; }
}

[Wire]
public enum ProbeState
{
    Unknown,
    Armed,
    /// <summary>Nothing that is loaded matches. It is armed when something does.</summary>
    Waiting,
    Refused,
    Disabled,
}

[Wire]
public sealed record ProbeStatus
{
    /// <summary>The note of an armed probe that has had no call.</summary>
    public const string OldFrames = "No hit does not prove that the code has not run. A call that was under way when the probe was set, such as a loop that never returns, keeps its old code and what it has inlined.";

    public required string Key { get; init; }

    public required ProbeState State { get; init; }

    /// <summary>A sentence on why it waits or is refused.</summary>
    public string? Problem { get; init; }

    /// <summary>How many methods, or places of the line, it is armed in.</summary>
    public required int Methods { get; init; }

    /// <summary>The line that has its code, which is a later one where its own has none. Absent for a watch, and while it has no sites.</summary>
    public int? Line { get; init; }

    /// <summary>Sentences: on matching methods that cannot be probed, on a condition that fails, and on calls that it cannot see.</summary>
    public required IReadOnlyList<string> Notes { get; init; }

    /// <summary>Every call or pass, whatever the condition said. All these totals are exact.</summary>
    public required long Calls { get; init; }

    /// <summary>Those that met the condition and, for calls, have ended.</summary>
    public required long Hits { get; init; }

    /// <summary>Hits that ended in an exception.</summary>
    public required long Threw { get; init; }

    /// <summary>Hits past the rate limit, which have no record.</summary>
    public required long Dropped { get; init; }

    /// <summary>Calls whose condition gave no answer: it failed, was refused, or had used up its share of time.</summary>
    public required long Undecided { get; init; }

    /// <summary>The sum of the hits' durations, and the longest, in microseconds.</summary>
    public required double Total { get; init; }

    public required double Longest { get; init; }

    /// <summary>Hits by duration. The first has those under 1 µs, and number n those under 2 to the power n. It ends at the last that has any.</summary>
    public required IReadOnlyList<long> Histogram { get; init; }
}

[Wire]
public sealed record HeldThread
{
    public required long Id { get; init; }

    public required string Probe { get; init; }

    public required int Thread { get; init; }

    /// <summary>The code actor lists its modules.</summary>
    public required CallChain Stack { get; init; }

    /// <summary>When it goes on by itself, in microseconds since 1970, UTC.</summary>
    public required long Until { get; init; }
}
