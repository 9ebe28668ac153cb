namespace Inspector.Agent.Resources;

/// <summary>Where records go: a client's feed, or the backlog. The app's threads call it, so nothing here may wait for a client.</summary>
internal abstract class Sink
{
    private volatile Wishes _wishes = Wishes.None;

    public Wishes Wishes
    {
        get => _wishes;
        protected set => _wishes = value;
    }

    /// <summary>Whether the app must not be changed on its account.</summary>
    public virtual bool IsReadOnly => true;

    /// <summary>Asked first, so that a record with nowhere to go costs next to nothing.</summary>
    public abstract bool HasRoom(ResourceKind kind);

    public abstract void Add(Captured record);

    public abstract void CountDrop(ResourceKind kind);
}
