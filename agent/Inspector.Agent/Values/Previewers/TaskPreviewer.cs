using Inspector.Agent.Tasks;
using Inspector.Agent.Types;

namespace Inspector.Agent.Values.Previewers;

/// <summary>Reads state from fields: Result would block, Exception would mark a fault as observed, and a ValueTask can be asked only once.</summary>
internal static class TaskPreviewer
{
    private const string Succeeded = nameof(TaskStatus.RanToCompletion);

    public static Func<Value, View>? For(Type type) => type.NameIn("System.Threading.Tasks") switch
    {
        "Task" or "Task`1" => task => OfTask(task) with { MembersBelow = type },
        "ValueTask" or "ValueTask`1" when type.HasFields("_obj", "_token") => OfValueTask,
        _ => null,
    };

    private static View OfTask(Value task)
    {
        var status = (task.Reference as Task)?.Status;
        var view = State(status.ToString(), status switch
        {
            TaskStatus.RanToCompletion => Result(task, "m_result"),
            TaskStatus.Faulted => Faults(task["m_contingentProperties"]["m_exceptionsHolder"]["m_faultExceptions"]),
            TaskStatus.WaitingForActivation when task.Type?.DeclaringType == typeof(Task) && task.Has("_timer") => Delay(task["_timer"]),
            _ => [],
        });
        return task.Reference is Task known ? view with { Facts = view.Facts.Concat(TaskFacts.Of(known)) } : view;
    }

    private static View OfValueTask(Value task)
    {
        var backing = task["_obj"];
        if (backing.IsNull) return State(Succeeded, Result(task, "_result"));
        if (backing.Reference is Task) return OfTask(backing);

        // Nearly every other source delegates to this struct, which can be read without calling the source.
        var slot = TypeShape.Of(backing.Type ?? typeof(object)).RawFields
            .FirstOrDefault(field => field.Slot?.InlineType?.Name == "ManualResetValueTaskSourceCore`1")?.Slot;
        var core = slot is null ? default : backing[slot];
        Row[] source = [Row.Fact("Source", backing)];
        if (!core.Has("_continuation")) return State("known only to its source", source);
        if (core["_version"].Integer != task["_token"].Integer) return State("already consumed", []);
        if (!IsCompleted(core)) return State("Pending", []) with { Facts = source };
        return core["_error"].IsNull
            ? State(Succeeded, task.Has("_result") ? Result(core, "_result") : [])
            : State(nameof(TaskStatus.Faulted), [Row.Fact("Exception", core["_error"]["_exception"])]);
    }

    // From .NET 11 on, only a sentinel in the continuation's place says so.
    private static bool IsCompleted(Value core) => core.Has("_completed")
        ? core["_completed"].Integer != 0
        : core["_continuation"].Reference is Delegate next && ((Delegate)next.Clone()).Method.DeclaringType?.Name == "ManualResetValueTaskSourceCoreShared";

    private static View State(string? state, Row[] outcome) => new(ValueKind.Object) { Text = state, Brief = outcome, Facts = outcome };

    private static Row[] Result(Value holder, string field) =>
        holder.Has(field) && holder[field].Type?.Name != "VoidTaskResult" ? [Row.Fact("Result", holder[field])] : [];

    // A TimeProvider of the app's has timers of its own.
    private static Row[] Delay(Value timer) =>
        timer.Type?.NameIn("System.Threading") == "TimerQueueTimer" && timer.Has("_dueTime") ? [Row.Fact("Delay", Value.Of(TimeSpan.FromMilliseconds(timer["_dueTime"].Integer)))] : [];

    private static Row[] Faults(Value captured) =>
        [.. (Views.Of(captured).Entries?.Read(0, Limits.Members) ?? [])
            .Select((fault, index) => Row.Fact(index == 0 ? "Exception" : $"Exception{index + 1}", fault.Value["_exception"]))];
}
