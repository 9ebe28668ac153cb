using System.Reflection;
using Inspector.Agent.Hosting;
using Inspector.Agent.Roots;
using Inspector.Agent.Runtime;
using Inspector.Agent.Targets;
using Inspector.Agent.Types;
using Inspector.Agent.Values;

namespace Inspector.Agent.Objects;

internal sealed class ObjectActor(Session session, Value value) : ObjectSpec
{
    private IteratorActor? _iterator;

    public override Outcome<Listing> List(ActorCall call, string pool, bool raw = false)
    {
        var view = raw ? RawView() : Views.Of(value);
        var iterator = view.Entries is null ? default : Iterator();
        if (iterator.Failed) return iterator.Failure;

        List<Row> rows = [.. Views.Rows(value, view)];
        return Presenter.Into(Server, pool, presenter => new Listing
        {
            Members = [.. rows.Take(Limits.Members).Select(presenter.Member)],
            Omitted = Math.Max(rows.Count - Limits.Members, 0),
            Iterator = iterator.Value,
            Note = view.Note?.Invoke(),
            NeedsInitialize = value.Reference is StaticsNode { NeedsInitialize: true },
        });
    }

    public override Outcome<GetterResult> RunGetter(ActorCall call, string name, string pool)
    {
        var row = Views.Rows(value, Views.Of(value)).Concat(Views.Members(value, raw: false)).FirstOrDefault(row => row.Name == name && row.Getter is not null);
        if (row?.Getter is not { } getter) return new Failure(ErrorCode.NotFound, $"There is no getter '{name}' here.");
        if (Server.Actors.Find<PoolActor>(pool) is { Failed: true } missing) return missing.Failure;
        if (getter.ReturnType.IsByRefLike)
            return new Failure(ErrorCode.Refused, $"{name} returns {TypeNames.Short(getter.ReturnType)}, which cannot leave the stack.");

        var ran = AppCode.Run($"the getter {name}", session.ReadOnly, () =>
            getter.Invoke(getter.IsStatic ? null : value.ToObject(), BindingFlags.DoNotWrapExceptions, null, null, null));
        if (ran.Failed) return ran.Failure;

        var (result, thrown) = ran.Value;
        return Presenter.Into(Server, pool, presenter => new GetterResult
        {
            Value = presenter.Grip(thrown is null ? Value.Of(result, getter.ReturnType) : Value.Of(thrown)),
            Threw = thrown is not null,
        });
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
        var json = JsonExport.Write(value, call);
        return call.IsCancelled ? ActorCall.Cancelled : call.SendBulk(json.Length, (offset, count) => json.Slice((int)offset, count));
    }

    // An array has nothing but its entries, and a node of ours has no fields of the app's.
    private View RawView() => value.Reference switch
    {
        StaticsNode statics => statics.View(raw: true),
        Node or Array => Views.Of(value),
        _ => new View(ValueKind.Object) { Facts = Views.Members(value, raw: true) },
    };

    private Outcome<string> Iterator()
    {
        lock (this)
        {
            if (_iterator is not null) return _iterator.Id;
            var added = Server.Actors.Add(this, new IteratorActor(value));
            return added.Failed ? added.Failure : (_iterator = added.Value).Id;
        }
    }
}
