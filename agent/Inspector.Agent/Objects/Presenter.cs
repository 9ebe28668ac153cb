using Inspector.Agent.Computing;
using Inspector.Agent.Values;

namespace Inspector.Agent.Objects;

/// <summary>Puts the rows of one reply on the wire, with their handles in the pool that the request named.</summary>
internal sealed class Presenter
{
    private readonly PoolActor _pool;
    private readonly Lens? _lens;
    private Failure? _failure;

    private Presenter(PoolActor pool, Lens? lens) => (_pool, _lens) = (pool, lens);

    /// <summary>Fails if there is no such pool, or a handle could not be made. Without a lens, values show only their fields.</summary>
    public static Outcome<T> Into<T>(ActorServer server, string pool, Lens? lens, Func<Presenter, T> present)
    {
        var found = server.Actors.Find<PoolActor>(pool);
        if (found.Failed) return found.Failure;

        var presenter = new Presenter(found.Value, lens);
        var result = present(presenter);
        return presenter._failure is { } failure ? failure : result;
    }

    public Member Member(Row row)
    {
        var computed = row.Getter is null ? new Computed(row.Value) : row.Computed ?? _lens?.Compute(row.Getter) ?? Computed.Pending;
        return new Member
        {
            Name = row.Name,
            Kind = row.Kind,
            Path = row.Path,
            Value = computed.Value is { } value ? Grip(value) : null,
            Threw = computed.Threw,
            Ran = computed.Ran,
            Refused = computed.Refused,
            Pending = computed == Computed.Pending,
            NonPublic = row.NonPublic,
            DeclaredBy = row.DeclaredBy,
            Open = row.Open,
        };
    }

    public Grip Grip(Value value)
    {
        var view = Views.Of(value);
        var grip = GripMaker.Make(value, view, _lens);
        var isText = view.Kind == ValueKind.String;
        if (isText ? !grip.More : view.IsLeaf) return grip;

        var actor = _pool.Hold(value, isText);
        _failure ??= actor.Failure;
        return grip with { Actor = actor.Value };
    }
}
