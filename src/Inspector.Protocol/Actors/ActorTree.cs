using System.Globalization;

namespace Inspector.Protocol;

/// <summary>The actors of one connection, by id and by owner. Ids are never reused.</summary>
public sealed class ActorTree
{
    private readonly Dictionary<string, Actor> _actors = new(StringComparer.Ordinal);
    private readonly ActorServer _server;
    private long _lastNumber;

    internal ActorTree(ActorServer server, Actor root)
    {
        _server = server;
        root.Id = RootSpec.WellKnownId;
        root.Server = server;
        _actors.Add(root.Id, root);
    }

    /// <summary>Starts each new id, so that a host that forwards for several agents can tell whose an id is.</summary>
    public string Prefix { get; set; } = "";

    public int Count
    {
        get
        {
            lock (_actors) return _actors.Count;
        }
    }

    public static Failure NoSuchActor(string? id) =>
        new(ErrorCode.UnknownActor, $"There is no actor '{id}' on this connection. It may have been released.");

    public Outcome<T> Find<T>(string? id) where T : Actor
    {
        lock (_actors) return id is not null && _actors.GetValueOrDefault(id) is T actor ? actor : NoSuchActor(id);
    }

    public Outcome<T> Add<T>(Actor parent, T child, string? wellKnownId = null) where T : Actor
    {
        lock (_actors)
        {
            if (!_actors.ContainsKey(parent.Id)) return NoSuchActor(parent.Id);
            if (_actors.Count >= Limits.ActorsPerConnection)
                return new Failure(ErrorCode.Limit, $"This connection already holds {Limits.ActorsPerConnection} handles. Release a pool, or close some rows.");
            if (parent.Depth >= Limits.ActorDepth)
                return new Failure(ErrorCode.Limit, $"Actors nest at most {Limits.ActorDepth} deep.");

            child.Id = wellKnownId ?? Prefix + child.Kind + (++_lastNumber).ToString(CultureInfo.InvariantCulture);
            child.Server = _server;
            child.Parent = parent;
            child.Depth = parent.Depth + 1;
            (parent.Children ??= []).Add(child);
            _actors.Add(child.Id, child);
            return child;
        }
    }

    public void Destroy(Actor actor)
    {
        List<Actor> doomed = [actor];
        lock (_actors)
        {
            if (!_actors.ContainsKey(actor.Id)) return;
            actor.Parent?.Children?.Remove(actor);
            for (var i = 0; i < doomed.Count; i++)
            {
                var next = doomed[i];
                if (next.Children is not null) doomed.AddRange(next.Children);
                next.Children = null;
                _actors.Remove(next.Id);
            }
        }

        for (var i = doomed.Count - 1; i >= 0; i--) doomed[i].OnDestroyed();
    }
}
