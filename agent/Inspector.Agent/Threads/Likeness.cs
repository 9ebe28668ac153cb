using Inspector.Agent.Code;

namespace Inspector.Agent.Threads;

/// <summary>What threads must share to be one group.</summary>
internal sealed record Likeness(ThreadActivity State, WaitKind? Wait, bool IsDeadlocked, int Omitted, IReadOnlyList<CodeLocation> Frames)
{
    private static readonly string CoreLibrary = Locations.Describe(typeof(object).Module).Id;

    /// <summary>
    /// The core library's frames of a wait come and go as its code is optimised, which would split a crowd by the time of
    /// its arrival. So they count only for a thread that does not wait, or has no others.
    /// </summary>
    public static Likeness Of(AppThread thread, bool isDeadlocked)
    {
        var frames = thread.Stack.Frames;
        var telling = thread.IsBlocked && frames.Where(frame => frame.Module != CoreLibrary).ToList() is [_, ..] others ? others : frames;
        return new(thread.State, thread.Wait?.Kind, isDeadlocked, thread.Stack.Omitted, telling);
    }

    public bool Equals(Likeness? other) =>
        other is not null && (State, Wait, IsDeadlocked, Omitted) == (other.State, other.Wait, other.IsDeadlocked, other.Omitted) && Frames.SequenceEqual(other.Frames);

    public override int GetHashCode() => Frames.Aggregate((int)State, (hash, frame) => HashCode.Combine(hash, frame.Token, frame.Offset));
}
