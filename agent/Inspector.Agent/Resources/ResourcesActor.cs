using Inspector.Agent.Computing;
using Inspector.Agent.Events;
using Inspector.Agent.Logs;
using Inspector.Agent.Metrics;
using Inspector.Agent.Network.Rules;
using Inspector.Agent.Objects;
using Inspector.Agent.Targets;
using Inspector.Agent.Values;

namespace Inspector.Agent.Resources;

internal sealed class ResourcesActor : ResourcesSpec
{
    private readonly Session _session;
    private readonly Lazy<Feed> _feed;
    private readonly Lazy<MemberEvents> _events;
    private readonly Lazy<SessionRules> _rules;
    private volatile bool _isDestroyed;

    // Lazy, so that a connection that only looks at objects pays for none of it.
    public ResourcesActor(Session session) =>
        (_session, _feed, _events, _rules) = (session, new(() => new Feed(this, session)), new(() => new MemberEvents(_feed!.Value, session)), new(() => new SessionRules(_feed!.Value)));

    public Outcome<Done> UpdateSession(IReadOnlyList<SessionChange> changes)
    {
        var updated = _feed.Value.Update(changes);
        if (!updated.Failed && changes.Any(change => change.List == SessionList.Probes)) _session.Probes.Value.Update(_feed.Value);
        if (!updated.Failed && (_rules.IsValueCreated || changes.Any(change => change.List is SessionList.Rules or SessionList.Switches))) _rules.Value.Update();
        return UnlessDestroyed(updated);
    }

    public override Outcome<Done> Acknowledge(ActorCall call)
    {
        _feed.Value.Acknowledge();
        return Done.Value;
    }

    public override Outcome<Done> Flush(ActorCall call)
    {
        _feed.Value.Drain(Environment.TickCount64 + (Limits.StalledClientSeconds * 1000));
        return Done.Value;
    }

    public override Outcome<Member> OpenResource(ActorCall call, long resource, int index, string pool) => KeptValues.Find(resource, index) is { } value
        ? Presenter.Into(Server, pool, Lens.Patient(_session, call), presenter => presenter.Member(Row.Root("", "", value)))
        : KeptValues.Gone;

    public override Outcome<IReadOnlyList<string>> ListLogCategories(ActorCall call) => Sorted(Taps.Find<LoggerTap>()?.Categories() ?? []);

    public override Outcome<IReadOnlyList<EventSourceInfo>> ListEventSources(ActorCall call) => new List<EventSourceInfo>(
    [
        .. Sorted(ListenerWatch.Names()).Select(name => new EventSourceInfo { Name = name, Origin = EventOrigin.DiagnosticListener }),
        .. Sorted(EventSourceTap.Names()).Select(name => new EventSourceInfo { Name = name, Origin = EventOrigin.EventSource }),
    ]);

    public override Outcome<IReadOnlyList<string>> ListMeters(ActorCall call) => Sorted(MeterSampler.Names());

    public override Outcome<IReadOnlyList<string>> ListEvents(ActorCall call, string? actor = null, string? path = null)
    {
        var owner = Addresses.Find(Server, _session, call, actor, path);
        return owner.Failed ? owner.Failure : Sorted(MemberEvent.Of(owner.Value).Select(found => found.Name));
    }

    public override Outcome<Listening> Listen(ActorCall call, string name, string? actor = null, string? path = null)
    {
        var owner = Addresses.Find(Server, _session, call, actor, path);
        return owner.Failed ? owner.Failure : UnlessDestroyed(_events.Value.Listen(owner.Value, name));
    }

    public override Outcome<Done> StopListening(ActorCall call, int listening) => _events.Value.Stop(listening);

    public override Outcome<Done> Replay(ActorCall call, long resource) => _events.Value.Replay(resource);

    public override Outcome<RuleReport> ReportRules(ActorCall call) => _rules.Value.Report();

    protected override void OnDestroyed()
    {
        _isDestroyed = true;
        Interlocked.MemoryBarrier();
        if (_session.Probes.IsValueCreated) _session.Probes.Value.Close();
        if (_rules.IsValueCreated) _rules.Value.Close();
        if (_feed.IsValueCreated) _feed.Value.Close();
        if (_events.IsValueCreated) _events.Value.StopAll();
    }

    private static List<string> Sorted(IEnumerable<string> names) => [.. names.Distinct().Order(StringComparer.OrdinalIgnoreCase)];

    // A request can outlast its connection, and must not leave what that has already removed.
    private T UnlessDestroyed<T>(T result)
    {
        if (_isDestroyed) OnDestroyed();
        return result;
    }
}
