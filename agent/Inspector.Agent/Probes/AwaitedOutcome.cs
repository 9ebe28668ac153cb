using Inspector.Agent.Values;

namespace Inspector.Agent.Probes;

/// <summary>What awaiting a task would give. It is read from fields, so a fault stays unobserved and a ValueTask unconsumed.</summary>
internal readonly record struct AwaitedOutcome(Value? Result, Value? Exception, string? Note)
{
    public static bool IsAwaitable(Type declared) => declared.NameIn("System.Threading.Tasks") is "Task" or "Task`1" or "ValueTask" or "ValueTask`1";

    public static Task? TaskOf(Value awaitable) => awaitable.Reference as Task ?? (awaitable.Has("_obj") ? awaitable["_obj"].Reference as Task : null);

    public static AwaitedOutcome Of(Value awaitable, Type declared)
    {
        if (awaitable.IsNull) return new(awaitable, null, null);
        if (TaskOf(awaitable) is { IsCanceled: true } cancelled)
        {
            var thrown = Value.Of(cancelled)["m_contingentProperties"]["m_exceptionsHolder"]["m_cancellationException"]["_exception"];
            return new(null, thrown.IsNull ? Value.Of(new TaskCanceledException()) : thrown, null);
        }

        var view = Views.Of(awaitable);
        var first = view.Brief?.FirstOrDefault()?.Value;
        return view.Text switch
        {
            nameof(TaskStatus.RanToCompletion) => new(declared.IsGenericType ? first : null, null, null),
            nameof(TaskStatus.Faulted) => new(null, first, null),
            _ => new(null, null, "It returned a pending ValueTask that only its caller may await, so the result is unknown and the duration ends there."),
        };
    }
}
