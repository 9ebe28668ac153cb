using Inspector.Agent.Computing;
using Inspector.Agent.Formatters;
using Inspector.Agent.Hosting;
using Inspector.Agent.Roots;
using Inspector.Agent.Runtime;
using Inspector.Agent.Targets;
using Inspector.Agent.Types;
using Inspector.Agent.Values;

namespace Inspector.Agent.Objects;

internal sealed class ObjectActor(Session session, Value value) : ObjectSpec
{
    private IteratorActor? _iterator, _rawIterator;

    public Value Value => Configured.Unwrap(value);

    public override Outcome<Listing> List(ActorCall call, string pool, bool raw = false)
    {
        var lens = raw ? null : Lens.Quick(session, call);
        var (view, rows, body) = raw ? Contents.Plain(Configured.Unwrap(value)) : Contents.Of(value, Lens.Patient(session, call));
        var iterator = view.Entries is null ? default : Iterator(raw);
        if (iterator.Failed) return iterator.Failure;

        return Presenter.Into(Server, pool, lens, presenter => new Listing
        {
            Members = [.. rows.Take(Limits.Members).Select(presenter.Member)],
            Omitted = Math.Max(rows.Count - Limits.Members, 0),
            Iterator = iterator.Value,
            Note = view.Note?.Invoke(),
            Body = body,
            NeedsInitialize = value.Reference is StaticsNode { NeedsInitialize: true },
        });
    }

    public override Outcome<Member> Compute(ActorCall call, string name, string pool)
    {
        var lens = Lens.Patient(session, call);
        var row = FindGetter(name, lens);
        return row.Failed ? row.Failure : Presenter.Into(Server, pool, lens, presenter => presenter.Member(row.Value));
    }

    public override Outcome<Grip> Describe(ActorCall call) => GripMaker.Make(value, Views.Of(value), Lens.Patient(session, call)) with { Actor = Id };

    public override Outcome<GetterResult> RunGetter(ActorCall call, string name, string pool)
    {
        var lens = Lens.Patient(session, call);
        var row = FindGetter(name, lens);
        if (row.Failed) return row.Failure;
        if (Server.Actors.Find<PoolActor>(pool) is { Failed: true } missing) return missing.Failure;

        var ran = RealRun.Of(name, row.Value.Getter!, session.ReadOnly);
        return ran.Failed ? ran.Failure : Presenter.Into(Server, pool, lens, presenter => new GetterResult { Value = presenter.Grip(ran.Value.Result), Threw = ran.Value.Threw });
    }

    public override Outcome<Done> Initialize(ActorCall call)
    {
        if (value.Reference is not StaticsNode { Type: { ContainsGenericParameters: false } type })
            return new Failure(ErrorCode.BadRequest, "Only a type's statics can be initialised, and a generic type needs its arguments.");

        var ran = AppCode.Run($"the static constructor of {TypeNames.Short(type)}", session.ReadOnly, () =>
        {
            TypeInitialization.Run(type);
            return null;
        });
        if (ran.Failed) return ran.Failure;
        if (ran.Value.Thrown is not { } thrown) return Done.Value;

        var cause = Value.Of(thrown.InnerException ?? thrown);
        var grip = GripMaker.Make(cause, Views.Of(cause));
        return new Failure(ErrorCode.Threw, $"The static constructor of {TypeNames.Short(type)} threw {grip.Type}: {grip.Text}");
    }

    public override Outcome<Done> ToJson(ActorCall call)
    {
        var json = JsonExport.Write(Configured.Unwrap(value), call);
        return call.IsCancelled ? ActorCall.Cancelled : call.SendBulk(json.Length, (offset, count) => json.Slice((int)offset, count));
    }

    // A path can name a member that the listing hides.
    private Outcome<Row> FindGetter(string name, Lens lens) =>
        Contents.Of(value, lens).Rows.Concat(Views.Members(Configured.Unwrap(value), raw: false)).FirstOrDefault(row => row.Name == name && row.Getter is not null) is { } found
            ? found
            : new Failure(ErrorCode.NotFound, $"There is no getter '{name}' here.");

    private Outcome<string> Iterator(bool raw)
    {
        lock (this)
        {
            ref var iterator = ref raw ? ref _rawIterator : ref _iterator;
            if (iterator is not null) return iterator.Id;
            var added = Server.Actors.Add(this, new IteratorActor(session, Configured.Unwrap(value), raw));
            return added.Failed ? added.Failure : (iterator = added.Value).Id;
        }
    }
}
