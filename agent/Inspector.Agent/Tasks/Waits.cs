using Inspector.Agent.Types;
using Inspector.Agent.Values;

namespace Inspector.Agent.Tasks;

/// <summary>How a stack ends.</summary>
/// <param name="Kind">For programs.</param>
/// <param name="State">For people: "waiting for a semaphore".</param>
/// <param name="Subject">The object to open.</param>
internal sealed record Wait(AwaitKind Kind, string State, object? Subject)
{
    public static Wait Running { get; } = new(AwaitKind.Running, "running on a thread", null);

    public static Wait Ready { get; } = new(AwaitKind.Thread, "ready, and waiting for a thread", null);
}

/// <summary>Names what the innermost task of a stack stands for. Such a task seldom knows its owner, so the owners are asked for their tasks.</summary>
internal sealed class Waits
{
    public const string Channels = "System.Threading.Channels";

    private readonly Dictionary<object, Wait> _owned = new(ReferenceEqualityComparer.Instance);

    /// <summary>Takes a semaphore, a completion source or a channel.</summary>
    public void Learn(object owner)
    {
        var value = Value.Of(owner);
        if (owner is SemaphoreSlim)
        {
            Chain(value["m_asyncHead"], new Wait(AwaitKind.Semaphore, "waiting for a semaphore", owner));
        }
        else if (TypeShape.Levels(owner.GetType()).Any(level => level.NameIn("System.Threading.Tasks") is "TaskCompletionSource" or "TaskCompletionSource`1"))
        {
            if (value["_task"].Reference is { } task) _owned[task] = new Wait(AwaitKind.CompletionSource, "waiting for a completion source", owner);
        }
        else if (owner.GetType().NameIn(Channels) is not null)
        {
            LearnChannel(value);
        }
    }

    public Wait Of(object leaf)
    {
        if (_owned.TryGetValue(leaf, out var known)) return known;
        if (leaf is Task { IsCompleted: true }) return Wait.Ready;

        var (type, value) = (leaf.GetType(), Value.Of(leaf));
        if (TaskLinks.ActionOf(leaf) is not null)
        {
            return ((Task)leaf).Status switch
            {
                TaskStatus.Created => new Wait(AwaitKind.Other, "waiting for a task that was never started", leaf),
                TaskStatus.WaitingToRun => Wait.Ready with { Subject = leaf },
                TaskStatus.Running => Wait.Running with { Subject = leaf },
                _ => new Wait(AwaitKind.Other, "waiting for a task", leaf),
            };
        }

        return (AssemblyRanks.IsFramework(type) ? type.Name : null) switch
        {
            "DelayPromise" or "DelayPromiseWithCancellation" => new Wait(AwaitKind.Delay, value["_timer"].IsNull ? "waiting for a delay with no end" : "waiting for a delay", leaf),
            "State" when type.DeclaringType == typeof(PeriodicTimer) => new Wait(AwaitKind.Delay, "waiting for a periodic timer", value["_owner"].Reference ?? leaf),
            "RuntimeAsyncTask`1" => new Wait(AwaitKind.Other, "running or waiting in runtime async", null),
            "TaskNode" => new Wait(AwaitKind.Semaphore, "waiting for a semaphore", leaf),
            "DefaultPipeReader" => new Wait(AwaitKind.Pipe, "waiting to read from a pipe", value["_pipe"].Reference),
            "DefaultPipeWriter" => new Wait(AwaitKind.Pipe, "waiting for room in a pipe", value["_pipe"].Reference),
            not null when value.Has("_currentSocket") => new Wait(AwaitKind.Socket, "waiting for a socket", value["_currentSocket"].Reference ?? leaf),
            not null when type.Namespace == Channels => new Wait(AwaitKind.Channel, "waiting for a channel", leaf),
            _ when TaskLinks.JoinOf(leaf) is not null => new Wait(AwaitKind.Other, "waiting for a task that was not found", leaf),
            _ => new Wait(AwaitKind.Other, "waiting for " + (type == typeof(Task) || type.Name == "Task`1" ? "a task" : TypeNames.Short(type)), leaf),
        };
    }

    // Each release keeps its waiters in other fields, all of which are named alike.
    private void LearnChannel(Value channel)
    {
        foreach (var field in TypeShape.Of(channel.Type!).RawFields)
        {
            if (!field.Name.StartsWith("_blocked", StringComparison.Ordinal) && !field.Name.StartsWith("_waiting", StringComparison.Ordinal)) continue;
            var wait = new Wait(AwaitKind.Channel, field.Name.Contains("Writer", StringComparison.Ordinal) ? "waiting for room in a channel" : "waiting to read from a channel", channel.Reference);
            var waiters = channel[field.Slot!];
            foreach (var waiter in waiters.Has("_array") && waiters["_array"].Reference is object?[] queue ? queue.Select(Value.Of) : [waiters]) Chain(waiter, wait);
        }
    }

    private void Chain(Value waiter, Wait wait)
    {
        while (waiter.Reference is { } next and not Node && _owned.TryAdd(next, wait)) waiter = waiter.Has("Next") ? waiter["Next"] : waiter.Property("Next");
    }
}
