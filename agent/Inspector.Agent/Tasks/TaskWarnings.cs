using Inspector.Agent.Threads;

namespace Inspector.Agent.Tasks;

/// <summary>What is wrong at one moment: cycles of awaits, threads that are blocked on tasks, and a starved pool.</summary>
internal static class TaskWarnings
{
    /// <summary>The two lists have the same groups in the same order. Threads are read, with a pause of their own, only where there is a sign of trouble.</summary>
    public static (List<TaskWarning> Warnings, TimeSpan Pause) Of(List<StackGroup> found, List<TaskGroup> written)
    {
        List<TaskWarning> warnings = [];
        Dictionary<object, List<string>> blocking = new(ReferenceEqualityComparer.Instance);
        for (var i = 0; i < found.Count; i++)
        {
            if (found[i].Wait.Kind == AwaitKind.Cycle)
                warnings.Add(new() { Kind = TaskWarningKind.Cycle, Message = "A cycle of awaits: these methods wait for each other, and none can finish.", Groups = [written[i].Key] });
            foreach (var (stack, _) in found[i].Samples)
            {
                if (stack.Outermost is { Frame: TaskLinks.BlockedThread } blocked) (blocking.GetValueOrDefault(blocked.Subject) ?? (blocking[blocked.Subject] = [])).Add(written[i].Key);
            }
        }

        var queued = ThreadPool.PendingWorkItemCount;
        if (blocking.Count == 0 && queued == 0) return (warnings, TimeSpan.Zero);
        var taken = ThreadSnapshot.Take();
        if (taken.Failed) return (warnings, TimeSpan.Zero);

        if (Starved(taken.Value.Threads, Math.Min(queued, ThreadPool.PendingWorkItemCount)) is { } starved) warnings.Add(starved);

        foreach (var cycle in taken.Value.Deadlocks)
            warnings.Add(new() { Kind = TaskWarningKind.Deadlock, Message = $"A deadlock among the threads {string.Join(", ", cycle)}. The list of threads has their locks.", Groups = [] });

        // A main thread that waits for its async Main, or for a host, is how apps run.
        foreach (var alike in taken.Value.Threads.Where(thread => thread is { IsBlockedOnTask: true, IsMain: false }).GroupBy(thread => string.Join(' ', thread.Stack.Frames)))
        {
            var (first, count) = (alike.First(), alike.Count());
            var who = count > 1 ? $"{count} {(first.IsPool ? "pool " : "")}threads are" : first.IsPool ? $"Pool thread {first.Id} is" : $"Thread {first.Id}{(first.Name is { } name ? $" ({name})" : "")} is";
            warnings.Add(new()
            {
                Kind = TaskWarningKind.BlockedThread,
                Message = $"{who} blocked on a task instead of awaiting it.",
                Groups = [.. alike.SelectMany(thread => thread.Wait?.Signal is { } signal ? blocking.GetValueOrDefault(signal) ?? [] : []).Distinct()],
                Stack = first.Stack,
            });
        }

        return (warnings, taken.Value.Pause);
    }

    private static TaskWarning? Starved(IReadOnlyList<AppThread> threads, long queued)
    {
        var pool = threads.Where(thread => thread.IsPool).ToList();
        var blocked = pool.Count(thread => thread.IsBlocked);
        return queued == 0 || blocked * 2 <= pool.Count || pool.Exists(thread => thread.State == ThreadActivity.Idle) ? null : new()
        {
            Kind = TaskWarningKind.StarvedPool,
            Message = FormattableString.Invariant($"The thread pool is starved: {blocked} of its {pool.Count} threads are blocked, while {queued:N0} work {(queued == 1 ? "item waits" : "items wait")}."),
            Groups = [],
        };
    }
}
