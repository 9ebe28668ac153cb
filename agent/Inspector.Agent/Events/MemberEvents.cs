using System.Reflection;
using Inspector.Agent.Displays;
using Inspector.Agent.Hosting;
using Inspector.Agent.Resources;
using Inspector.Agent.Roots;
using Inspector.Agent.Targets;
using Inspector.Agent.Types;
using Inspector.Agent.Values;

namespace Inspector.Agent.Events;

/// <summary>The C# events that one client listens to. Listening keeps no owner alive.</summary>
internal sealed class MemberEvents(Feed feed, Session session)
{
    private readonly Dictionary<int, Subscription> _subscriptions = [];
    private int _lastId;

    public Outcome<Listening> Listen(Value value, string name)
    {
        if (session.ReadOnly) return new Failure(ErrorCode.Refused, "Listening adds a handler to the app's event, and this connection is read-only.");
        var events = MemberEvent.Of(value).ToList();
        if (events.Find(found => found.Name == name) is not { } member)
            return new Failure(ErrorCode.NotFound, $"There is no event '{name}' here. " + (events is [] ? "It has none." : $"It has {string.Join(", ", events.Select(found => found.Name))}."));

        var owner = value.Reference is StaticsNode ? null : value.Reference;
        var subscription = new Subscription(feed, member, owner);
        var handler = Handlers.Make(member.HandlerType, subscription.Hear);
        if (handler.Failed) return handler.Failure with { Message = $"{name} cannot be listened to. {handler.Failure.Message}" };

        subscription.Handler = handler.Value;
        lock (_subscriptions)
        {
            if (_subscriptions.FirstOrDefault(known => known.Value.IsOf(member, owner)) is { Value: not null, Key: var same }) return Describe(same);
            if (_subscriptions.Count >= Limits.ListenedEvents) return new Failure(ErrorCode.Limit, $"This connection already listens to {Limits.ListenedEvents} events.");

            // An accessor that overstays may still add the handler, so that one is remembered, and removed at the end.
            var added = member.Add(owner, handler.Value);
            if (added.Failure is null or { Code: ErrorCode.TimedOut }) _subscriptions[++_lastId] = subscription;
            return added.Failed ? added.Failure : Describe(_lastId);
        }

        Listening Describe(int id) => new() { Id = id, Name = $"{TypeNames.Short(member.Owner)}.{name}" };
    }

    public Outcome<Done> Stop(int id)
    {
        Subscription? subscription;
        lock (_subscriptions) _subscriptions.Remove(id, out subscription);
        return subscription?.End() ?? new Failure(ErrorCode.NotFound, $"Nothing is being listened to under the id {id}.");
    }

    public void StopAll()
    {
        int[] ids;
        lock (_subscriptions) ids = [.. _subscriptions.Keys];
        foreach (var id in ids) AgentLog.Contain("Removing an event handler", () => Stop(id));
    }

    public Outcome<Done> Replay(long id)
    {
        if (KeptValues.CompanionOf(id) is not Subscription { Member: var member }) return KeptValues.Gone with { Message = "That event cannot be replayed: it is no C# event, or its arguments are no longer kept." };
        if (member.Field is not { } field) return new Failure(ErrorCode.Refused, $"{member.Name} has accessors of its own, so only the app knows where its handlers are.");

        var parameters = MemberTable.InvokeOf(member.HandlerType).GetParameters();
        if (parameters.Any(parameter => parameter.ParameterType.IsByRefLike || parameter.ParameterType.IsPointer)) return new Failure(ErrorCode.Refused, $"{member.Name} takes a span or a pointer, which cannot be kept.");
        var kept = Enumerable.Range(0, parameters.Length + (member.IsStatic ? 0 : 1)).Select(index => KeptValues.Find(id, index)).ToList();
        if (kept.Contains(null)) return KeptValues.Gone;

        var values = kept.ConvertAll(value => value.GetValueOrDefault().ToObject());
        var ran = AppCode.Run($"the handlers of {member.Name}", session.ReadOnly, () =>
        {
            var handlers = field.GetValue(member.IsStatic ? null : values[0]) as Delegate;
            var result = handlers is null ? null : MemberTable.InvokeOf(member.HandlerType).Invoke(handlers, BindingFlags.DoNotWrapExceptions, null, [.. values.TakeLast(parameters.Length)], null);
            (result is ValueTask later ? later.AsTask() : result as Task)?.GetAwaiter().GetResult();
            return null;
        });
        if (ran.Failed) return ran.Failure;
        return ran.Value.Thrown is { } thrown ? new Failure(ErrorCode.Threw, $"A handler of {member.Name} threw {Describer.Summary(Value.Of(thrown))}") : Done.Value;
    }

    private sealed class Subscription(Feed feed, MemberEvent member, object? owner)
    {
        private readonly WeakReference _owner = new(owner);
        private readonly string[] _names = Array.ConvertAll(MemberTable.InvokeOf(member.HandlerType).GetParameters(), parameter => parameter.Name ?? "");
        private readonly EventEntry _entry = new() { Origin = EventOrigin.Member, Source = TypeNames.Qualified(member.Owner), Name = member.Name, Field = member.Field?.Name };

        public MemberEvent Member => member;

        public Delegate? Handler { get; set; }

        public bool IsOf(MemberEvent other, object? otherOwner) => other.Owner == member.Owner && other.Name == member.Name && _owner.Target == otherOwner;

        public void Hear(object?[] arguments) => Recorder.Record(ResourceKind.Event, () =>
        {
            var values = new Snapshots { Companion = this };
            if (!member.IsStatic) values.Add("this", _owner.Target);
            for (var i = 0; i < arguments.Length; i++) values.Add(_names[i], arguments[i]);
            return EventRecord.Of(_entry, values);
        }, sink => sink == feed);

        public Outcome<Done> End() => _owner.Target is var alive && (alive is not null || member.IsStatic) ? member.Remove(alive, Handler!) : Done.Value;
    }
}
