using System.Collections.Concurrent;

namespace Inspector.Analysis.Dumps;

internal sealed class DumpRootActor(Dump dump) : RootSpec
{
    private readonly ConcurrentQueue<string> _log = new();
    private Watcher? _watcher;

    public void Report(string doing, Exception error)
    {
        if (_log.Count < Limits.AgentLogLines) _log.Enqueue($"{doing}: {error}");
    }

    public override Outcome<string> GetWatcher(ActorCall call, string? prefix = null, bool readOnly = false)
    {
        lock (_log)
        {
            if (_watcher is not null) return _watcher.Id;
            Server.Actors.Prefix = prefix ?? "";
            var target = new DumpTargetActor(dump, _log);
            _watcher = new Watcher(target);
            var failure = Server.Actors.Add(this, _watcher).Failure ?? Server.Actors.Add(_watcher, target).Failure ?? Server.Actors.Add(target, target.Code).Failure ?? Server.Actors.Add(target, target.Heap).Failure;
            return failure is null ? _watcher.Id : failure;
        }
    }

    public override Outcome<Done> Detach(ActorCall call) => DumpTargetActor.NeedsProcess("Detaching");

    private sealed class Watcher(DumpTargetActor target) : WatcherSpec
    {
        public override Outcome<IReadOnlyList<TargetInfo>> WatchTargets(ActorCall call) => new[] { target.Describe() };

        public override Outcome<Done> UpdateSession(ActorCall call, IReadOnlyList<SessionChange> changes) => DumpTargetActor.NeedsProcess("Recording");

        public override Outcome<Done> Resume(ActorCall call) => Done.Value;
    }
}
