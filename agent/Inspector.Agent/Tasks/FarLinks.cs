using System.Diagnostics;
using System.Runtime.CompilerServices;
using Inspector.Agent.Roots;

namespace Inspector.Agent.Tasks;

/// <summary>
/// What only a search of the heap can tell about one task: the parts of a join, and the owner of a leaf. A viewer asks again
/// and again, and a search stops the app, so its answers are kept, weakly, and searches are rationed.
/// </summary>
internal static class FarLinks
{
    private static readonly ConditionalWeakTable<object, Known> Answers = [];
    private static long _searched;

    public static IReadOnlyList<object> PartsOf(Task join) => [.. Look(join)?.Parts.Select(Target).OfType<object>().Where(part => part is not Task { IsCompleted: true }) ?? []];

    public static Wait WaitOf(object leaf)
    {
        var near = new Waits().Of(leaf);
        return near.Subject == leaf && near.Kind is AwaitKind.Other or AwaitKind.Semaphore or AwaitKind.Channel && Look(leaf) is { Wait: { } wait, Parts: [var owner] } ? wait with { Subject = Target(owner) } : near;
    }

    public static void Forget()
    {
        lock (Answers)
        {
            Answers.Clear();
            _searched = 0;
        }
    }

    private static object? Target(WeakReference<object> weak) => weak.TryGetTarget(out var target) ? target : null;

    private static Known? Look(object task)
    {
        lock (Answers)
        {
            // Task.Run first waits for its delegate, and then for the task that this has returned.
            if (Answers.TryGetValue(task, out var known) && (known.Wait is not null || known.Parts.Length == 0 || Array.Exists(known.Parts, part => Target(part) is not (null or Task { IsCompleted: true })))) return known;
            if (_searched != 0 && Stopwatch.GetElapsedTime(_searched).TotalSeconds < Limits.TaskSearchSeconds) return known;

            Learn(new TaskGraph(TaskSearch.Run(new AssemblyCatalog()).Found.Objects));
            _searched = Stopwatch.GetTimestamp();
            return Answers.GetValue(task, static _ => new Known([], null));
        }
    }

    private static void Learn(TaskGraph graph)
    {
        var joins = graph.OutermostFirst.SelectMany(node => node.Waiters.Where(waiter => waiter.Frame is string), (part, join) => (Part: part, Join: join));
        foreach (var parts in joins.GroupBy(link => link.Join, link => link.Part))
            Answers.AddOrUpdate(parts.Key.Subject, new Known([.. parts.Take(Limits.TaskSamples).Select(part => new WeakReference<object>(part.Subject))], null));

        foreach (var leaf in graph.OutermostFirst.Where(node => node is { Awaits: 0, Frame: null }))
        {
            if (graph.Waits.Of(leaf.Subject) is { Subject: { } owner } wait && owner != leaf.Subject) Answers.AddOrUpdate(leaf.Subject, new Known([new(owner)], wait with { Subject = null }));
        }
    }

    /// <summary>With a wait, the one part is its subject.</summary>
    private sealed record Known(WeakReference<object>[] Parts, Wait? Wait);
}
