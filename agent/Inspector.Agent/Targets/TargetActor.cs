using System.Runtime.InteropServices;
using Inspector.Agent.Hosting;
using Inspector.Agent.Objects;
using Inspector.Agent.Paths;
using Inspector.Agent.Roots;
using Inspector.Agent.Runtime;
using Inspector.Agent.Types;
using Inspector.Agent.Values;

namespace Inspector.Agent.Targets;

internal sealed class TargetActor(AgentServer agent, Session session) : TargetSpec
{
    public TargetInfo Describe() => new()
    {
        Actor = Id,
        Pid = Environment.ProcessId,
        Name = AssemblyRanks.AppName,
        Runtime = RuntimeInformation.FrameworkDescription,
        Capabilities = [Capability.Objects],
        ReadOnly = session.ReadOnly,
    };

    public override Outcome<string> CreatePool(ActorCall call, string? parent = null)
    {
        Actor owner = this;
        if (parent is not null)
        {
            var found = Server.Actors.Find<PoolActor>(parent);
            if (found.Failed) return found.Failure;
            owner = found.Value;
        }

        var pool = Server.Actors.Add(owner, new PoolActor(session));
        return pool.Failed ? pool.Failure : pool.Value.Id;
    }

    public override Outcome<Member> Resolve(ActorCall call, string path, string pool) =>
        Present(new PathResolver(session.Catalog, call).Resolve(path), pool);

    public override Outcome<Member> Search(ActorCall call, string text, string pool) =>
        Present(RootSearch.Find(session.Catalog, text, call), pool);

    public override Outcome<AgentStatus> Status(ActorCall call) => agent.Status();

    public override Outcome<Done> ProfilerAttached(ActorCall call, string? problem = null)
    {
        if (TypeInitialization.WantsProfiler) ProfilerLibrary.Bind(problem);
        return Done.Value;
    }

    private Outcome<Member> Present(Outcome<Row> row, string pool) =>
        row.Failed ? row.Failure : Presenter.Into(Server, pool, presenter => presenter.Member(row.Value));
}
