namespace Inspector.Analysis.Dumps;

internal sealed class DumpPoolActor(Dump dump) : PoolSpec
{
    private readonly Dictionary<Value, Actor> _handles = [];

    /// <summary>The id of the value's actor in this pool, made if need be.</summary>
    public Outcome<string> Hold(Value value, View view)
    {
        lock (_handles)
        {
            if (_handles.TryGetValue(value, out var known)) return known.Id;
            var added = Server.Actors.Add<Actor>(this, view is { Kind: ValueKind.String, LongText: { } text } ? new DumpStringActor(dump, value, text) : new DumpObjectActor(dump, value));
            return added.Failed ? added.Failure : (_handles[value] = added.Value).Id;
        }
    }

    public override Outcome<Done> Release(ActorCall call)
    {
        Server.Actors.Destroy(this);
        return Done.Value;
    }

    public override Outcome<Done> Keep(ActorCall call, IReadOnlyList<string> actors)
    {
        var kept = actors.ToHashSet();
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
