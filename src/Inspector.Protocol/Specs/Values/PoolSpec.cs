namespace Inspector.Protocol;

/// <summary>Owns the handles of the requests that name it. Within a pool, one object has one actor id.</summary>
[ActorSpec]
public abstract partial class PoolSpec : Actor
{
    /// <summary>Destroys the pool, its handles and the pools below it.</summary>
    public abstract Outcome<Done> Release(ActorCall call);

    /// <summary>Releases every handle in the pool but these. Pools below it stay.</summary>
    public abstract Outcome<Done> Keep(ActorCall call, IReadOnlyList<string> actors);
}
