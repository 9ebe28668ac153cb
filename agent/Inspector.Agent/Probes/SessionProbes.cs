using Inspector.Agent.Computing;
using Inspector.Agent.Hosting;
using Inspector.Agent.Probes.Rewriting;
using Inspector.Agent.Resources;
using Inspector.Agent.Targets;

namespace Inspector.Agent.Probes;

/// <summary>Keeps one connection's probes as its session data has them, also in assemblies that are loaded later.</summary>
internal sealed class SessionProbes(Session session)
{
    private readonly Dictionary<string, Placement> _placed = [];
    private bool _isListening, _isClosed;

    public Holds Holds { get; } = new(session);

    public void Update(Feed feed)
    {
        // The guard tests itself first, which is better done here than on the app's thread.
        if (feed.Wishes.Data.Items(SessionList.Probes).Any(item => item.Probe is { When: not null } or { Message: not null })) _ = AgentGuard.Evaluator.Shortcoming;
        lock (Patches.Gate)
        {
            if (_isClosed) return;
            var wishes = feed.Wishes.Data.Items(SessionList.Probes).ToDictionary(item => item.Key, item => item.Probe!);
            Remove(placement => wishes.GetValueOrDefault(placement.Probe.Key) is not { } wish || Bare(wish) != Bare(placement.Wish));
            foreach (var (key, wish) in wishes)
            {
                if (!_placed.TryGetValue(key, out var placement)) _placed[key] = new Placement(new ActiveProbe(key, wish, feed, Holds), session.ReadOnly);
                else if (!ReferenceEquals(wish, placement.Wish)) placement.Move(wish);
            }

            Search();
        }
    }

    public List<ProbeStatus> Report()
    {
        lock (Patches.Gate) return [.. _placed.Values.Select(placement => placement.Report())];
    }

    public void Close()
    {
        Holds.Resume(static _ => true);
        lock (Patches.Gate)
        {
            _isClosed = true;
            Remove(static _ => true);
            Search();
        }
    }

    private static Probe Bare(Probe wish) => wish with { Sites = null, Unbound = null };

    private void Remove(Func<Placement, bool> which)
    {
        foreach (var placement in _placed.Values.Where(which).ToList())
        {
            placement.Probe.Close();
            placement.Unhook();
            _placed.Remove(placement.Probe.Key);
        }
    }

    // It listens before it looks, so no assembly falls between the two.
    private void Search(System.Reflection.Assembly? only = null)
    {
        var isLooking = _placed.Values.Any(placement => placement.IsLooking);
        if (isLooking && !_isListening) AppDomain.CurrentDomain.AssemblyLoad += OnLoad;
        if (!isLooking && _isListening) AppDomain.CurrentDomain.AssemblyLoad -= OnLoad;
        _isListening = isLooking;

        var assemblies = only is null ? AppDomain.CurrentDomain.GetAssemblies() : [only];
        foreach (var placement in _placed.Values) placement.Search(assemblies);
        Patches.Apply();
    }

    // The loading thread waits, so that the assembly's first call is seen. It does not do the work, which takes locks that it knows nothing of.
    private void OnLoad(object? sender, AssemblyLoadEventArgs loaded)
    {
        var wasOurs = OwnWork.IsRunning;
        OwnWork.IsRunning = true;
        AgentLog.Contain("Probing a new assembly", () =>
        {
            if (loaded.LoadedAssembly.IsDynamic) return;
            var thread = AgentThread.Start("Inspector probes", () =>
            {
                lock (Patches.Gate) Search(loaded.LoadedAssembly);
            });
            if (!wasOurs) thread.Join(TimeSpan.FromSeconds(Limits.ArmSeconds));
        });
        OwnWork.IsRunning = wasOurs;
    }
}
