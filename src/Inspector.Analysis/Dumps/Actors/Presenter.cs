namespace Inspector.Analysis.Dumps;

/// <summary>Puts the rows of one reply on the wire, with their handles in the pool that the request named.</summary>
internal sealed class Presenter(DumpPoolActor pool)
{
    private Failure? _failure;

    /// <summary>Fails if there is no such pool, or a handle could not be made.</summary>
    public static Outcome<T> Into<T>(ActorServer server, string pool, Func<Presenter, T> present)
    {
        var found = server.Actors.Find<DumpPoolActor>(pool);
        if (found.Failed) return found.Failure;

        var presenter = new Presenter(found.Value);
        var result = present(presenter);
        return presenter._failure is { } failure ? failure : result;
    }

    public static Outcome<Member> Member(ActorServer server, string pool, Outcome<Row> row) => row.Failed ? row.Failure : Into(server, pool, presenter => presenter.Member(row.Value));

    /// <summary>The value that an actor of a pool stands for.</summary>
    public static Outcome<Value> Held(ActorServer server, string actor) => server.Actors.Find<Actor>(actor).Value switch
    {
        DumpObjectActor found => found.Value,
        DumpStringActor found => found.Value,
        _ => ActorTree.NoSuchActor(actor),
    };

    public Member Member(Row row) => new() { Name = row.Name, Kind = row.Kind, Path = row.Path, Value = Grip(row.Value), NonPublic = row.NonPublic, DeclaredBy = row.DeclaredBy, Open = row.Open };

    public Grip Grip(Value value)
    {
        var view = Views.Of(value);
        var grip = Grips.Of(value, view);
        if (view.Kind == ValueKind.String ? !grip.More : view.IsLeaf) return grip;

        var actor = pool.Hold(value, view);
        _failure ??= actor.Failure;
        return grip with { Actor = actor.Value };
    }
}
