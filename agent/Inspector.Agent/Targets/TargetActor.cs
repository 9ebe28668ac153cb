using System.Runtime.InteropServices;
using Inspector.Agent.Code;
using Inspector.Agent.Computing;
using Inspector.Agent.Extensions;
using Inspector.Agent.Heap;
using Inspector.Agent.Hosting;
using Inspector.Agent.Objects;
using Inspector.Agent.Paths;
using Inspector.Agent.Probes;
using Inspector.Agent.Resources;
using Inspector.Agent.Roots;
using Inspector.Agent.Runtime;
using Inspector.Agent.Scripts;
using Inspector.Agent.Tasks;
using Inspector.Agent.Threads;
using Inspector.Agent.Types;
using Inspector.Agent.Values;

namespace Inspector.Agent.Targets;

internal sealed class TargetActor(AgentServer agent, Session session) : TargetSpec
{
    private Actor? _scripts, _tasks, _probes, _heap, _extensions;

    public static string[] Capabilities => [Capability.Objects, Capability.Guard, Capability.Scripts, Capability.Resources, Capability.Links, Capability.Spans, Capability.Threads, Capability.Tasks, Capability.Probes, Capability.Rules, Capability.Pages, Capability.Heap, Capability.Extensions];

    public CodeActor Code { get; } = new(session);

    public ResourcesActor Resources { get; } = new(session);

    public TargetInfo Describe() => new()
    {
        Actor = Id,
        Pid = Environment.ProcessId,
        Name = AssemblyRanks.AppName,
        Runtime = RuntimeInformation.FrameworkDescription,
        Capabilities = Capabilities,
        ReadOnly = session.ReadOnly,
        Resources = Resources.Id,
        Code = Code.Id,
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

    public override Outcome<Member> Resolve(ActorCall call, string path, string pool, bool runGetters = false)
    {
        var lens = Lens.Patient(session, call);
        return Present(new PathResolver(session.Catalog, lens, call, runGetters).Resolve(path), lens, pool);
    }

    public override Outcome<Member> Search(ActorCall call, string text, string pool) =>
        Present(RootSearch.Find(session.Catalog, text, call), Lens.Patient(session, call), pool);

    public override Outcome<Done> SetFormatters(ActorCall call, FormatterMode mode)
    {
        if (mode == FormatterMode.Unknown) return new Failure(ErrorCode.BadRequest, "Formatters are guarded, unguarded or off.");
        if (mode == FormatterMode.Unguarded && session.ReadOnly) return new Failure(ErrorCode.Refused, "Formatters could change the app without the guard, and this connection is read-only.");
        session.Formatters.Mode = mode;
        return Done.Value;
    }

    public override Outcome<string> GetScripts(ActorCall call) => OnDemand(ref _scripts, () => new ScriptsActor(session));

    public override Outcome<ThreadReport> Threads(ActorCall call, string pool) => ThreadReports.Take(Server, pool, Lens.Patient(session, call));

    public override Outcome<string> GetTasks(ActorCall call) => OnDemand(ref _tasks, () => new TasksActor(session));

    public override Outcome<string> GetProbes(ActorCall call) => OnDemand(ref _probes, () => new ProbesActor(session));

    public override Outcome<string> GetHeap(ActorCall call) => OnDemand(ref _heap, () => new HeapActor(session));

    public override Outcome<string> GetExtensions(ActorCall call) => OnDemand(ref _extensions, () => new ExtensionsActor(session));

    public override Outcome<AgentStatus> Status(ActorCall call) => agent.Status();

    public override Outcome<Done> ProfilerAttached(ActorCall call, string? problem = null)
    {
        if (TypeInitialization.WantsProfiler) ProfilerLibrary.Bind(problem);
        return Done.Value;
    }

    public void SayGoodbye(string how)
    {
        Exiting(how);
        if (_probes is ProbesActor probes) probes.Final(probes.Describe());
    }

    protected override void OnDestroyed() => Farewell.Leave(this);

    private Outcome<string> OnDemand(ref Actor? known, Func<Actor> make)
    {
        lock (this)
        {
            if (known is not null) return known.Id;
            var added = Server.Actors.Add(this, make());
            return added.Failed ? added.Failure : (known = added.Value).Id;
        }
    }

    private Outcome<Member> Present(Outcome<Row> row, Lens lens, string pool) =>
        row.Failed ? row.Failure : Presenter.Into(Server, pool, lens, presenter => presenter.Member(row.Value));
}
