using System.Collections.Concurrent;

namespace Inspector.Viewer;

/// <summary>One page's targets. Its requests run on the server's own threads, so they may block.</summary>
internal sealed class PageWatcher(Workspace workspace, Relay relay) : WatcherSpec
{
    // Links go by pid, but a live process may have the one that a dump's had.
    private const int DumpKey = int.MinValue;

    private readonly Dictionary<int, Link> _links = [];
    private readonly ConcurrentDictionary<int, Lock> _turns = new();
    private readonly Lock _sessionTurn = new();
    private SessionData _session = SessionData.Empty;
    private bool _readOnly = workspace.ReadOnly;
    private bool _watching;
    private bool _resumed;
    private bool _destroyed;

    /// <summary>A target has been connected to. It has no session data yet, so none of its events has been missed.</summary>
    public event Action<AttachedTarget>? Joined;

    public override Outcome<IReadOnlyList<TargetInfo>> WatchTargets(ActorCall call)
    {
        // First, so that a process adopted from here on is not missed. The page may then hear of one twice.
        lock (_links) _watching = true;
        if (workspace.Dump is { } dump) Join(DumpKey, announce: false, async options => await dump.ConnectAsync(options.Prefix));
        Parallel.ForEach(workspace.Pids, pid => Rejoin(pid, announce: false));
        return Links().Select(link => link.Target.Info).ToList();
    }

    public override Outcome<Done> UpdateSession(ActorCall call, IReadOnlyList<SessionChange> changes)
    {
        Task delivered;
        lock (_sessionTurn)
        {
            var changed = _session.With(changes);
            if (changed.Failed) return changed.Failure;
            _session = changed.Value;
            delivered = Task.WhenAll(Links().Select(link => link.Inform(changes)));
        }

        // A target that is frozen gets the change when it wakes, and holds up no other.
        delivered.Wait(TimeSpan.FromSeconds(Limits.AttachSeconds));
        return Done.Value;
    }

    public override Outcome<Done> Resume(ActorCall call)
    {
        lock (_links) _resumed = true;
        foreach (var link in Links()) link.Release();
        return Done.Value;
    }

    public AttachedTarget? Find(string actor) => Links().Find(link => link.Target.Info.Actor == actor)?.Target;

    public bool TryMakeReadOnly()
    {
        lock (_links) return _readOnly |= _turns.IsEmpty;
    }

    public Outcome<TargetInfo> Attach(int pid) => Join(pid, announce: true, async options => await workspace.Machine.AttachAsync(pid, options));

    /// <summary>Never loads an agent: the process may have been detached since, or its pid given to another.</summary>
    public void Rejoin(int pid, bool announce = true)
    {
        if (Volatile.Read(ref _watching) && Join(pid, announce, options => workspace.Machine.ConnectAsync(pid, options)).Failed) workspace.Forget(pid);
    }

    public void Disconnect(int pid)
    {
        workspace.Forget(pid);
        if (LinkOf(pid) is not { } link) return;
        link.Target.Dispose();
        link.Reported.Wait();
    }

    /// <summary>Before the viewer closes, lets the page hear of the targets that have just ended.</summary>
    public Task ReportEndsAsync() =>
        Task.WhenAll(Links().Select(async link =>
        {
            await Task.WhenAny(link.Target.Connection.Closed, Task.Delay(TimeSpan.FromMilliseconds(100)));
            if (link.Target.Connection.Closed.IsCompleted) await link.Reported;
        }));

    protected override void OnDestroyed()
    {
        lock (_links) _destroyed = true;
        foreach (var link in Links()) link.Target.Dispose();
    }

    private List<Link> Links()
    {
        lock (_links) return [.. _links.Values];
    }

    private Link? LinkOf(int pid)
    {
        lock (_links) return _links.GetValueOrDefault(pid);
    }

    private Outcome<TargetInfo> Join(int pid, bool announce, Func<AttachOptions, Task<AttachedTarget?>> connect)
    {
        lock (_turns.GetOrAdd(pid, static _ => new Lock()))
        {
            if (LinkOf(pid) is { } known)
            {
                if (!known.Target.Connection.Closed.IsCompleted) return known.Target.Info;
                known.Reported.Wait();
            }

            try
            {
                var prefix = relay.NextPrefix();
                return connect(new AttachOptions { Prefix = prefix, ReadOnly = _readOnly, Resume = false }).GetAwaiter().GetResult() is { } target
                    ? Add(pid, prefix, target, announce)
                    : new Failure(ErrorCode.Unreachable, $"Process {pid} has no agent.");
            }
            catch (InspectorException error)
            {
                return error.Failure;
            }
        }
    }

    private TargetInfo Add(int pid, string prefix, AttachedTarget target, bool announce)
    {
        relay.Add(prefix, target.Connection);
        if (pid != DumpKey) workspace.Remember(pid);
        Joined?.Invoke(target);

        // Records must not reach the page before it knows their target, so one that gets session data is always announced.
        lock (_sessionTurn)
        {
            if (announce || _session != SessionData.Empty) TargetAvailable(target.Info);
            lock (_links)
            {
                var link = _links[pid] = new Link(target, workspace.Symbols, Task.Run(() => ReportEnd(pid, prefix, target)));
                if (_session != SessionData.Empty) link.Inform(_session.AsChanges());
                if (_destroyed) target.Dispose();
                else if (_resumed) link.Release();
            }
        }

        return target.Info;
    }

    private async Task ReportEnd(int pid, string prefix, AttachedTarget target)
    {
        var supervisor = pid == DumpKey || workspace.Machine.Via is not null ? null : Supervisor.Of(pid);
        await Pulse.FollowAsync(target, how => TargetSilent(target.Info.Actor, how));
        var reason = await target.WaitForEndAsync();
        relay.Remove(prefix);
        if (reason is EndReason.Exited or EndReason.Detached) workspace.Forget(pid);
        TargetDestroyed(target.Info.Actor, reason);
        lock (_links) _links.Remove(pid);
        if (reason == EndReason.Exited && supervisor is not null) _ = workspace.FollowAsync(supervisor, pid);
    }
}
