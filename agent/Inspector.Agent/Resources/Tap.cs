namespace Inspector.Agent.Resources;

/// <summary>
/// One way of hearing the app. A tap is made when its kind is first wanted, and disposed when nobody wants it any more.
/// These methods are called one at a time, on our own threads.
/// </summary>
internal abstract class Tap : IDisposable
{
    /// <summary>Called at the start, and whenever the sinks or their wishes have changed.</summary>
    public virtual void Configure(IReadOnlyList<Sink> sinks)
    {
    }

    /// <summary>Called ten times a second while a client watches the tap's kind.</summary>
    public virtual void Tick()
    {
    }

    /// <summary>Records what is still held back, since the process is ending.</summary>
    public virtual void Flush()
    {
    }

    /// <summary>Leaves the app as it was.</summary>
    public abstract void Dispose();
}
