using Inspector.Agent.Types;
using Inspector.Agent.Values;

namespace Inspector.Agent.Tasks;

/// <summary>One call of an async method that has started and not finished, as it stands at one moment.</summary>
/// <param name="Machine">Its fields, which hold the locals.</param>
/// <param name="Point">The await that it stands at.</param>
/// <param name="IsRunning">Whether it is on a thread.</param>
internal readonly record struct AsyncCall(Value Machine, AwaitPoint Point, bool IsRunning)
{
    private const int Running = -1;

    /// <summary>The box is the task, or the pooled object, that the runtime keeps the machine in. Null for an iterator that rests at a yield.</summary>
    public static AsyncCall? In(object box)
    {
        var type = box.GetType();
        if (!IsBox(type) || box is Task { IsCompleted: true }) return null;
        var machine = Value.Of(box)["StateMachine"];
        if (machine.Type is null || StateMachine.Of(machine.Type) is not { IsOurs: false } shape) return null;

        // A pooled box that is free has a machine of zeros, which would read as its first await.
        if (box is not Task && BoxOf(machine) != box) return null;
        var state = machine[shape.State].Integer;
        return state < Running ? null : new AsyncCall(machine, shape.At(state), state == Running);
    }

    /// <summary>What its awaiter refers to: a task, the source of a ValueTask, or an awaiter of the app's own. Null for Task.Yield.</summary>
    public object? Awaited()
    {
        if (IsRunning) return null;
        if (Point.Awaiter is { } slot) return FirstReference(Machine[slot]);

        // F# has a field for each await, and clears it afterwards.
        object? found = null;
        foreach (var field in TypeShape.Of(Machine.Type!).RawFields)
        {
            if (field.Name.Contains("awaiter", StringComparison.OrdinalIgnoreCase) && FirstReference(Machine[field.Slot!]) is { } awaited && (found is null || awaited is Task { IsCompleted: false })) found = awaited;
        }

        return found;
    }

    public static bool IsBox(Type type) => type.Assembly == typeof(Task).Assembly && type.Name.EndsWith("StateMachineBox`1", StringComparison.Ordinal);

    /// <summary>Null before its first await.</summary>
    public static object? BoxOf(Value machine) =>
        machine.Has("<>t__builder") ? FirstReference(machine["<>t__builder"]) : machine.Has("$Builder") ? FirstReference(machine["$Builder"]) : null;

    private static object? FirstReference(Value value)
    {
        if (value.Type is not { IsValueType: true } type) return value.Reference is Node ? null : value.Reference;
        if (type.IsPrimitive || type.IsEnum) return null;

        // A ValueTask that is not backed by an object holds its result, which is no link.
        if (value.Has("_obj")) return value["_obj"].Reference;
        foreach (var field in TypeShape.Of(type).RawFields)
        {
            if (FirstReference(value[field.Slot!]) is { } found) return found;
        }

        return null;
    }
}
