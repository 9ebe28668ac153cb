namespace Inspector.Cli.Output;

/// <summary>Whom a query answers: a person at a terminal, or a coding agent. Any thread may tell it something.</summary>
internal abstract class Audience : IDisposable
{
    /// <summary>Whether JSON goes to standard output in place of the text.</summary>
    public virtual bool WantsJson => false;

    /// <summary>Where the result goes.</summary>
    public abstract Terminal Open();

    /// <summary>The same, for a result that comes bit by bit.</summary>
    public abstract (Stream Bytes, Terminal Text) OpenStream();

    /// <summary>A sentence that belongs beside the result, such as a warning or a total.</summary>
    public abstract void Tell(string message);

    /// <summary>A sentence that matters only while the query runs.</summary>
    public abstract void Announce(string message);

    /// <summary>From now on, tells when the target stops answering, and when it answers again.</summary>
    public void Follow(AttachedTarget target) => _ = Pulse.FollowAsync(target, how => Tell($"{target.Info.Name} ({target.Info.Pid}) {how ?? "answers again."}"));

    public abstract void Show(HeapProgress progress);

    /// <summary>Before the result is written.</summary>
    public virtual void EndProgress()
    {
    }

    /// <summary>Whether a temporary dump may stand in for the process. The sentences say why one is needed, and what it costs.</summary>
    public abstract bool AllowsDump(string cost);

    public abstract void Dispose();
}
