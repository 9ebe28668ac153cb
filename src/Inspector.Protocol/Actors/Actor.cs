namespace Inspector.Protocol;

/// <summary>Something that a client can address. Actors form a tree: destroying one destroys all below it.</summary>
public abstract class Actor
{
    private ActorServer? _server;

    /// <summary>Empty until the actor has been added to a tree.</summary>
    public string Id { get; internal set; } = "";

    public abstract string Kind { get; }

    protected internal ActorServer Server
    {
        get => _server ?? throw new InvalidOperationException("The actor is in no tree yet.");
        internal set => _server = value;
    }

    // These three belong to ActorTree, and change under its lock.
    internal Actor? Parent { get; set; }

    internal HashSet<Actor>? Children { get; set; }

    internal int Depth { get; set; }

    internal abstract Outcome<Body?> Dispatch(ActorCall call);

    /// <summary>Called once, after the actor has left the tree. Requests to it may still be running.</summary>
    protected internal virtual void OnDestroyed()
    {
    }

    private protected Failure UnknownMethod(ActorCall call) =>
        new(ErrorCode.UnknownMethod, $"A {Kind} actor has no method '{call.Method}'. The agent may be older than the tool.");

    private protected void Emit(string name, Body body) => Server.Send(new Packet { Type = PacketType.Event, Actor = Id, Name = name, Body = body });
}
