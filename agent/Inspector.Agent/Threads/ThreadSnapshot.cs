using Inspector.Agent.Runtime;

namespace Inspector.Agent.Threads;

/// <summary>The app's threads at one moment.</summary>
/// <param name="Threads">By id. The agent's own are left out, unless one of the app's waits for them.</param>
/// <param name="Deadlocks">The ids of the threads in each.</param>
/// <param name="Omitted">How many threads were past the limit.</param>
/// <param name="Pause">For how long the app was stopped, in all.</param>
internal sealed record ThreadSnapshot(IReadOnlyList<AppThread> Threads, IReadOnlyList<IReadOnlyList<int>> Deadlocks, int Omitted, TimeSpan Pause)
{
    private static readonly object OneAtATime = new();

    /// <summary>Stops the app once. It does so again where it has met a new place to wait at, and again to confirm a deadlock. Never call it on an app's thread.</summary>
    public static Outcome<ThreadSnapshot> Take()
    {
        if (ProfilerLibrary.Ensure() is { } problem) return new Failure(ErrorCode.Refused, $"Threads cannot be read, because {problem}.");
        lock (OneAtATime)
        {
            if (RuntimeThreads.Layout is not { } layout) return new Failure(ErrorCode.Refused, $"Threads cannot be read: this agent does not know how this build of .NET {Environment.Version} keeps them. Upgrade Inspector.");

            var sites = WaitSites.Known;
            var taken = Once(layout, TimeSpan.Zero);
            if (!taken.Failed && WaitSites.Known.Length > sites.Length) taken = Once(layout, taken.Value.Pause);
            if (taken.Failed || taken.Value.Deadlocks is []) return taken;

            // Some owners are read after the threads have gone on, so one look could join waits that never held at once.
            var (first, second) = (taken.Value, Once(layout, taken.Value.Pause));
            return second.Failed ? second : second.Value with { Deadlocks = [.. second.Value.Deadlocks.Where(cycle => first.HasSame(cycle, second.Value))] };
        }
    }

    private static Outcome<ThreadSnapshot> Once(ThreadLayout layout, TimeSpan pausedBefore)
    {
        var walk = ThreadWalker.Run(layout, WaitSites.Known);
        if (walk.Failed) return walk.Failure;

        var threads = new ThreadReader(walk.Value).Read();
        var deadlocks = Cycles.Among(threads.ToDictionary(thread => thread.Id, thread => thread.Wait?.Owners ?? []));
        return new ThreadSnapshot(threads, deadlocks, walk.Value.Omitted, pausedBefore + walk.Value.Pause);
    }

    private bool HasSame(IReadOnlyList<int> cycle, ThreadSnapshot later)
    {
        var members = cycle.ToHashSet();
        return Deadlocks.Any(members.SetEquals) && ObjectsOf(this).SequenceEqual(ObjectsOf(later), ReferenceEqualityComparer.Instance);

        IEnumerable<object?> ObjectsOf(ThreadSnapshot snapshot) => snapshot.Threads.Where(thread => members.Contains(thread.Id)).Select(thread => thread.Wait?.Object);
    }
}
