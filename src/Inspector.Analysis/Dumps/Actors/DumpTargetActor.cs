namespace Inspector.Analysis.Dumps;

internal sealed class DumpTargetActor(Dump dump, IEnumerable<string> log) : TargetSpec
{
    public static string[] Capabilities => [Capability.Objects, Capability.Threads, Capability.Heap];

    public DumpCodeActor Code { get; } = new(dump);

    public DumpHeapActor Heap { get; } = new(dump);

    public static Failure NeedsProcess(string what) => new(ErrorCode.Unsupported, $"{what} needs a live process, and this is a dump.");

    // One without its heap keeps the capabilities, so that each request can say what is missing.
    public TargetInfo Describe() => new()
    {
        Actor = Id,
        Pid = dump.Pid,
        Name = dump.Modules.AppName,
        Runtime = dump.Modules.RuntimeName,
        Capabilities = Capabilities,
        ReadOnly = true,
        Code = Code.Id,
        Dump = dump.Path,
    };

    public override Outcome<string> CreatePool(ActorCall call, string? parent = null)
    {
        var owner = parent is null ? default : Server.Actors.Find<DumpPoolActor>(parent);
        var pool = owner.Failed ? owner : Server.Actors.Add((Actor?)owner.Value ?? this, new DumpPoolActor(dump));
        return pool.Failed ? pool.Failure : pool.Value.Id;
    }

    public override Outcome<Member> Resolve(ActorCall call, string path, string pool, bool runGetters = false) =>
        runGetters ? NeedsProcess("Running a getter") : dump.UseHeap(() => Presenter.Member(Server, pool, new PathResolver(dump, call).Resolve(path)));

    public override Outcome<Member> Search(ActorCall call, string text, string pool) => dump.UseHeap(() => Presenter.Member(Server, pool, new RootRows(dump).Search(text)));

    public override Outcome<ThreadReport> Threads(ActorCall call, string pool) => dump.Use(() => Presenter.Into(Server, pool, presenter => new ThreadReports(dump, presenter).Read()));

    public override Outcome<string> GetHeap(ActorCall call) => Heap.Id;

    public override Outcome<Done> SetFormatters(ActorCall call, FormatterMode mode) => mode == FormatterMode.Off ? Done.Value : NeedsProcess("Running a formatter");

    public override Outcome<string> GetScripts(ActorCall call) => NeedsProcess("Running C#");

    public override Outcome<string> GetTasks(ActorCall call) => NeedsProcess("Listing async stacks");

    public override Outcome<string> GetExtensions(ActorCall call) => NeedsProcess("A library's panel");

    public override Outcome<string> GetProbes(ActorCall call) => NeedsProcess("A probe");

    public override Outcome<Done> ProfilerAttached(ActorCall call, string? problem = null) => NeedsProcess("The profiler library");

    public override Outcome<AgentStatus> Status(ActorCall call) => new AgentStatus
    {
        Version = Greeting.Offering().Version,
        Endpoint = dump.Path,
        Connections = 1,
        Actors = Server.Actors.Count,
        Shortcomings = ["A dump runs no code and records nothing, so it has no getters, console, logs, tasks or probes.", .. dump.HeapProblem is { } problem ? [problem.Message] : Array.Empty<string>()],
        Log = [.. log],
    };
}
