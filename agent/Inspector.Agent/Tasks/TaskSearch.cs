using System.Reflection;
using System.Runtime.CompilerServices;
using Inspector.Agent.Heap.Walks;
using Inspector.Agent.Roots;
using Inspector.Agent.Types;

namespace Inspector.Agent.Tasks;

/// <summary>Finds the tasks that have not completed, and the objects that could be what they wait for.</summary>
internal static class TaskSearch
{
    // Faulted, Canceled and RanToCompletion, in a task's m_stateFlags.
    private const int Completed = 0x1600000;

    /// <summary>The sentence says why some may be missing.</summary>
    public static (HeapFind Found, string? Incomplete) Run(AssemblyCatalog catalog)
    {
        var rules = Rules();
        var walked = ObjectSearch.ByRules(rules, Limits.PendingTasks);
        if (!walked.Failed)
            return (walked.Value, walked.Value.Omitted > 0 ? $"The list is incomplete: only the first {Limits.PendingTasks:N0} pending tasks were read, and {walked.Value.Omitted:N0} were not." : null);

        var reached = RootWalk.Find(catalog, rules);
        var cut = reached.Visited >= Limits.ReachedObjects ? $", and only the nearest {Limits.ReachedObjects:N0} objects of those" : "";
        return (reached, $"The list may be incomplete, because {walked.Failure.Message}. It has the tasks that statics, services, timers, sockets and the thread pool lead to{cut}.");
    }

    private static List<HeapRule> Rules()
    {
        var flags = Offset(typeof(Task), "m_stateFlags");
        List<HeapRule> rules =
        [
            new(typeof(Task), Flags: flags, Mask: Completed),
            new(typeof(TaskCompletionSource), Offset(typeof(TaskCompletionSource), "_task"), flags, Completed),
            new(typeof(TaskCompletionSource<object>), Offset(typeof(TaskCompletionSource<object>), "_task"), flags, Completed),
            new(typeof(SemaphoreSlim), Offset(typeof(SemaphoreSlim), "m_asyncHead")),
        ];
        if (typeof(PoolingAsyncValueTaskMethodBuilder<>).GetNestedType("StateMachineBox", BindingFlags.NonPublic) is { } pooled) rules.Add(new(pooled.MakeGenericType(typeof(object))));
        foreach (var assembly in AppDomain.CurrentDomain.GetAssemblies())
        {
            if (AssemblyRanks.NameOf(assembly) == Waits.Channels && assembly.GetType(Waits.Channels + ".Channel`2") is { } channel) rules.Add(new(channel.MakeGenericType(typeof(object), typeof(object))));
        }

        return rules;
    }

    private static int Offset(Type type, string field) =>
        TypeShape.Of(type).Slot(field) is { Problem: null } slot ? slot.Offset : throw new NotSupportedException($"{type.Name} has no field {field} in .NET {Environment.Version}. Upgrade Inspector.");
}
