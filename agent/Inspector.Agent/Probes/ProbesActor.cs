using Inspector.Agent.Computing;
using Inspector.Agent.Objects;
using Inspector.Agent.Targets;
using Inspector.Agent.Values;

namespace Inspector.Agent.Probes;

internal sealed class ProbesActor : ProbesSpec
{
    private readonly Session _session;

    public ProbesActor(Session session) => (_session, session.Probes.Value.Holds.Changed) = (session, Holds);

    private SessionProbes Probes => _session.Probes.Value;

    private static Failure GoneOn => new(ErrorCode.NotFound, "That thread is no longer held.");

    public override Outcome<ProbeReport> Report(ActorCall call) => Describe();

    public ProbeReport Describe() => new() { Probes = Probes.Report(), Holds = Probes.Holds.List() };

    public override Outcome<IReadOnlyList<string>> Suggest(ActorCall call, string text) =>
        text.Length > Limits.ProbeChars ? new Failure(ErrorCode.Limit, $"A pattern has at most {Limits.ProbeChars} characters.") : MethodSuggestions.For(text, call);

    public override Outcome<Member> Enter(ActorCall call, long hold, string pool) =>
        Probes.Holds.Enter(hold) is { } locals ? Presenter.Into(Server, pool, Lens.Patient(_session, call), presenter => presenter.Member(Row.Root("locals", "", locals))) : GoneOn;

    public override Outcome<Done> Resume(ActorCall call, long? hold = null) => Probes.Holds.Resume(held => hold is null || held.Id == hold) || hold is null ? Done.Value : GoneOn;
}
