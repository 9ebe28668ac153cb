using Inspector.Agent.Hosting;

namespace Inspector.Agent.Targets;

internal sealed class WatcherActor(AgentServer agent, TargetActor target) : WatcherSpec
{
    public override Outcome<IReadOnlyList<TargetInfo>> WatchTargets(ActorCall call) => new[] { target.Describe() };

    public override Outcome<Done> UpdateSession(ActorCall call, IReadOnlyList<SessionChange> changes) => target.Resources.UpdateSession(changes);

    public override Outcome<Done> Resume(ActorCall call)
    {
        // A short program could otherwise end before its client has heard back.
        call.AfterReply = agent.Resume;
        return Done.Value;
    }
}
