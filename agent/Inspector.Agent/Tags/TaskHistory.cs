using System.Runtime.CompilerServices;
using Inspector.Agent.Resources;
using Inspector.Agent.Values;

namespace Inspector.Agent.Tags;

/// <summary>Where a task was created and completed. It is known for one that a tagged run has returned, or that was scheduled while tasks were linked.</summary>
/// <remarks>Each method's "mention" hears of the module of every frame.</remarks>
internal sealed class TaskHistory(Link link)
{
    // InternalTaskOptions.DoNotDispose, which marks the completed tasks that the runtime hands to everyone.
    private const int SharedFlag = 0x4000;

    private static readonly ConditionalWeakTable<Task, TaskHistory> Tagged = [];
    private static readonly Allowance Budget = Hop.NewBudget();

    private volatile Tuple<Hop, Link?>? _completion;

    public string Name => link.Name;

    /// <summary>It changes nothing in the task, so it does not ask for an id that the task may not have yet.</summary>
    public static TaskHistory? Of(Task task) =>
        Tagged.TryGetValue(task, out var history) ? history : SchedulingTap.HistoryOf((int)Value.Of(task)["m_taskId"].Integer);

    /// <summary>Null where the task is not this run's own.</summary>
    public static TaskHistory? Begin(Task task, Link link)
    {
        if (task.IsCompleted && (Value.Of(task)["m_stateFlags"].Integer & SharedFlag) != 0) return null;
        var history = new TaskHistory(link);
        return Tagged.TryAdd(task, history) ? history : null;
    }

    public static void Forget() => Tagged.Clear();

    /// <summary>Call it on the thread that completes the task.</summary>
    public void Complete() => _completion = new(Hop.Take("", Budget), Flow.Current);

    /// <summary>"Scheduled by" its name, the stack that created it, and the hops before that. A stack of the task's own can continue with these.</summary>
    public CallChain Created(Action<ModuleInfo> mention) => new() { Frames = [.. link.Locate(mention)] };

    /// <summary>Null while the task is pending, and where that stack could not be taken or had only the runtime's frames.</summary>
    public CallChain? Completed(Action<ModuleInfo> mention) =>
        _completion is ({ Frames: not [] } hop, var within) ? new() { Frames = [.. hop.Locate(mention), .. within?.Locate(mention) ?? []] } : null;
}
