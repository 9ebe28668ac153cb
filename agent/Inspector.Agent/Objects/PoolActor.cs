using Inspector.Agent.Targets;
using Inspector.Agent.Values;

namespace Inspector.Agent.Objects;

internal sealed class PoolActor(Session session) : PoolSpec
{
    private readonly Dictionary<Value, Actor> _handles = [];

    /// <summary>The id of the value's actor in this pool, made if need be.</summary>
    public Outcome<string> Hold(Value value, bool isText)
    {
        lock (_handles)
        {
            if (_handles.TryGetValue(value, out var known)) return known.Id;
            var added = Server.Actors.Add<Actor>(this, isText ? new LongStringActor(value) : new ObjectActor(session, value));
            if (added.Failed) return added.Failure;
            _handles.Add(value, added.Value);
            return added.Value.Id;
        }
    }

    public override Outcome<Done> Release(ActorCall call)
    {
        Server.Actors.Destroy(this);
        return Done.Value;
    }

    public override Outcome<Done> Keep(ActorCall call, IReadOnlyList<string> actors)
    {
        var kept = new HashSet<string>(actors, StringComparer.Ordinal);
        lock (_handles)
        {
            foreach (var (value, actor) in _handles)
            {
                if (!kept.Contains(actor.Id) && _handles.Remove(value)) Server.Actors.Destroy(actor);
            }
        }

        return Done.Value;
    }
}
