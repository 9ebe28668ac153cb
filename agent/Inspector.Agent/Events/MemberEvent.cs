using System.Reflection;
using System.Reflection.Emit;
using Inspector.Agent.Hosting;
using Inspector.Agent.Roots;
using Inspector.Agent.Runtime;
using Inspector.Agent.Types;
using Inspector.Agent.Values;

namespace Inspector.Agent.Events;

/// <summary>A C# event of a type. Where it keeps its handlers in a field, adding and removing one runs none of the app's code.</summary>
internal sealed class MemberEvent(EventInfo info)
{
    private delegate object? Exchange(object? owner, object? value, object? expected);

    public string Name => info.Name;

    public Type Owner => info.DeclaringType!;

    public Type HandlerType => info.EventHandlerType!;

    public bool IsStatic => info.AddMethod?.IsStatic == true;

    /// <summary>Null where the event has accessors of its own. Visual Basic adds "Event" to the name.</summary>
    public FieldInfo? Field { get; } = info.DeclaringType!.GetFields(MemberTable.Declared | BindingFlags.Instance | BindingFlags.Static)
        .FirstOrDefault(field => (field.Name == info.Name || field.Name == info.Name + "Event") && field.FieldType == info.EventHandlerType);

    /// <summary>An object's own events and its base types', or a type's static ones.</summary>
    public static IEnumerable<MemberEvent> Of(Value owner)
    {
        var events = owner.Reference switch
        {
            StaticsNode { Type: { ContainsGenericParameters: false } type } => type.GetEvents(MemberTable.Declared | BindingFlags.Static),
            null or Node => [],
            { } instance => TypeShape.Levels(instance.GetType()).SelectMany(level => level.GetEvents(MemberTable.Declared | BindingFlags.Instance)),
        };
        return events.Select(found => new MemberEvent(found));
    }

    /// <summary>Ours goes first, so it sees the arguments before any handler changes them, and the last handler's result still stands.</summary>
    public Outcome<Done> Add(object? owner, Delegate handler)
    {
        if (Field is null) return Run(info.AddMethod, owner, handler);
        if (IsStatic && TypeInitialization.Of(Owner) != InitState.Done) return new Failure(ErrorCode.Refused, $"Listening would run the static constructor of {TypeNames.Short(Owner)}.");
        return Change(Field, owner, handlers => Delegate.Combine(handler, handlers));
    }

    public Outcome<Done> Remove(object? owner, Delegate handler) =>
        Field is null ? Run(info.RemoveMethod, owner, handler) : Change(Field, owner, handlers => Delegate.Remove(handlers, handler));

    // As the compiler's accessors do it, so that a handler which the app adds at the same moment is not lost.
    private static Done Change(FieldInfo field, object? owner, Func<Delegate?, Delegate?> change)
    {
        var method = new DynamicMethod("Exchange", typeof(object), [typeof(object), typeof(object), typeof(object)], typeof(MemberEvent).Module, skipVisibility: true);
        var il = method.GetILGenerator();
        if (!field.IsStatic) il.Emit(OpCodes.Ldarg_0);
        il.Emit(field.IsStatic ? OpCodes.Ldsflda : OpCodes.Ldflda, field);
        il.Emit(OpCodes.Ldarg_1);
        il.Emit(OpCodes.Ldarg_2);
        il.Emit(OpCodes.Call, typeof(Interlocked).GetMethod(nameof(Interlocked.CompareExchange), [typeof(object).MakeByRefType(), typeof(object), typeof(object)])!);
        il.Emit(OpCodes.Ret);

        var exchange = method.CreateDelegate<Exchange>();
        for (object? seen = exchange(owner, null, null), found; (found = exchange(owner, change((Delegate?)seen), seen)) != seen;) seen = found;
        return Done.Value;
    }

    private Outcome<Done> Run(MethodInfo? accessor, object? owner, Delegate handler)
    {
        var ran = AppCode.Run($"the accessor of {Name}", readOnly: false, () => accessor?.Invoke(owner, BindingFlags.DoNotWrapExceptions, null, [handler], null));
        if (ran.Failed) return ran.Failure;
        return ran.Value.Thrown is { } thrown ? new Failure(ErrorCode.Threw, $"The accessor of {Name} threw {Displays.Describer.Summary(Value.Of(thrown))}") : Done.Value;
    }
}
