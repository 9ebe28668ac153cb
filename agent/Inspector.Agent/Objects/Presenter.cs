using Inspector.Agent.Values;

namespace Inspector.Agent.Objects;

/// <summary>Puts the rows of one reply on the wire, with their handles in the pool that the request named.</summary>
internal sealed class Presenter
{
    private readonly PoolActor _pool;
    private Failure? _failure;

    private Presenter(PoolActor pool) => _pool = pool;

    /// <summary>Fails if there is no such pool, or a handle could not be made.</summary>
    public static Outcome<T> Into<T>(ActorServer server, string pool, Func<Presenter, T> present)
    {
        var found = server.Actors.Find<PoolActor>(pool);
        if (found.Failed) return found.Failure;

        var presenter = new Presenter(found.Value);
        var result = present(presenter);
        return presenter._failure is { } failure ? failure : result;
    }

    public Member Member(Row row) => new()
    {
        Name = row.Name,
        Kind = row.Kind,
        Path = row.Path,
        Value = row.Getter is null ? Grip(row.Value) : null,
        NonPublic = row.NonPublic,
        DeclaredBy = row.DeclaredBy,
        Open = row.Open,
    };

    public Grip Grip(Value value)
    {
        var view = Views.Of(value);
        var grip = GripMaker.Make(value, view);
        var isText = view.Kind == ValueKind.String;
        if (isText ? !grip.More : view.IsLeaf) return grip;

        var actor = _pool.Hold(value, isText);
        _failure ??= actor.Failure;
        return grip with { Actor = actor.Value };
    }
}
