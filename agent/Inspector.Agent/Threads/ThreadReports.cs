using Inspector.Agent.Computing;
using Inspector.Agent.Objects;
using Inspector.Agent.Values;

namespace Inspector.Agent.Threads;

/// <summary>Groups a snapshot's threads and puts them on the wire.</summary>
internal sealed class ThreadReports(Presenter presenter)
{
    private readonly Dictionary<object, (Grip Grip, int Number)> _objects = new(ReferenceEqualityComparer.Instance);

    public static Outcome<ThreadReport> Take(ActorServer server, string pool, Lens lens)
    {
        // A request that is bound to fail must not stop the app.
        if (server.Actors.Find<PoolActor>(pool).Failure is { } missing) return missing;
        var snapshot = ThreadSnapshot.Take();
        return snapshot.Failed ? snapshot.Failure : Presenter.Into(server, pool, lens, presenter => new ThreadReports(presenter).Of(snapshot.Value));
    }

    public static string Shorten(string name) => name.Length > Limits.ThreadNameChars ? name[..Limits.ThreadNameChars] + "…" : name;

    private ThreadReport Of(ThreadSnapshot snapshot)
    {
        var deadlocked = snapshot.Deadlocks.SelectMany(cycle => cycle).ToHashSet();
        var byId = snapshot.Threads.ToDictionary(thread => thread.Id);

        // Deadlocks are told first, so their objects get the first numbers.
        foreach (var id in snapshot.Deadlocks.SelectMany(cycle => cycle)) _ = Shown(byId[id].Wait?.Object);
        var groups = snapshot.Threads.GroupBy(thread => Likeness.Of(thread, deadlocked.Contains(thread.Id)))
            .OrderByDescending(group => group.Key.IsDeadlocked).ThenBy(group => group.Key.State).ThenByDescending(group => group.Count());
        return new ThreadReport
        {
            Groups = [.. groups.Select(group => new ThreadGroup { State = group.Key.State, Deadlocked = group.Key.IsDeadlocked, Stack = group.MaxBy(thread => thread.Stack.Frames.Count)!.Stack, Threads = [.. group.Select(Describe)] })],
            Deadlocks = [.. snapshot.Deadlocks.Select(cycle => new Deadlock { Threads = cycle })],
            Omitted = snapshot.Omitted,
            Pause = (long)snapshot.Pause.TotalMicroseconds,
        };
    }

    private ThreadInfo Describe(AppThread thread) => new()
    {
        Id = thread.Id,
        SystemId = thread.SystemId,
        Name = thread.Name is { } name ? Shorten(name) : null,
        Main = thread.IsMain,
        Pool = thread.IsPool,
        Background = thread.IsBackground,
        Wait = thread.Wait is { } wait ? Describe(wait) : null,
    };

    private ThreadWait Describe(Blockage wait)
    {
        var shown = Shown(wait.Object);
        return new ThreadWait { Kind = wait.Kind, Object = shown.Grip, ObjectNumber = shown.Number, Owners = wait.Owners, Abandoned = wait.IsAbandoned, Timeout = wait.Timeout };
    }

    private (Grip? Grip, int Number) Shown(object? instance) =>
        instance is null ? default : _objects.TryGetValue(instance, out var known) ? known : _objects[instance] = (presenter.Grip(Value.Of(instance)), _objects.Count + 1);
}
