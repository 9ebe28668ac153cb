namespace Inspector.Agent.Tags;

/// <summary>Work that the runtime was seen to schedule.</summary>
/// <param name="Link">How it came about.</param>
/// <param name="Under">The tagged run in which it was scheduled, and which its execution context will bring along.</param>
internal sealed record ScheduledWork(Link Link, TaggedRun? Under);

/// <summary>Which task the calling code runs as. A tagged run flows with the execution context; scheduled work is followed by <see cref="SchedulingTap"/>.</summary>
internal static class Flow
{
    private static readonly AsyncLocal<TaggedRun?> Runs = new();

    public static TaggedRun? Run
    {
        get => Runs.Value;
        set => Runs.Value = value;
    }

    /// <summary>Null too where a tagged run has begun inside the work, and so is the nearer of the two.</summary>
    public static ScheduledWork? Work => SchedulingTap.Running is { } work && (Run is not { } run || run == work.Under) ? work : null;

    public static Link? Current => Work?.Link ?? Run?.Link;
}
