using Inspector.Guard.Copying;

namespace Inspector.Guard.Running;

/// <summary>The way from ordinary code into copies: for the host, and for reflection inside an evaluation.</summary>
internal static unsafe class Entrance
{
    public static object? Call(Evaluation evaluation, MethodBase method, object? receiver, object?[] arguments)
    {
        var copies = evaluation.Copies;
        try
        {
            if (!copies.HasDoor(method) && (evaluation.ChargeCompiling() || (Resolver.Loading(copies, method.Module, method.MetadataToken)?.Check() is { } stop && evaluation.Refuse(stop)))) return null;
            var door = copies.Door(method);
            if (door.Problem is { } problem) return Refused(evaluation, problem);
            if (!door.Accepts(receiver, arguments)) return Refused(evaluation, $"passes `{method.Name}` arguments that would have to be converted");
            if (receiver is not null) copies.Readiness.Saw(receiver.GetType());

            var code = door.Virtual is { } call ? Flow.Dispatch(receiver, call, evaluation) : Flow.Code(door.Callee!, evaluation);
            return evaluation.Unwinding ? null : ((delegate*<nint, object?, object?[], Evaluation, object?>)door.Code)(code, receiver, arguments, evaluation);
        }
        catch (Exception thrown)
        {
            evaluation.Caught(thrown);
            return null;
        }
    }

    public static object? Read(Evaluation evaluation, FieldInfo field, object? owner)
    {
        if (field.IsLiteral) return field.GetValue(null);
        if (!field.IsStatic && field.DeclaringType?.IsAssignableFrom(owner?.GetType()) != true) return Refused(evaluation, $"reads `{field.Name}` of an object that has no such field");

        // Reflection would run the static constructor of the field's type even for an instance field, so emitted code reads it.
        var (readiness, type) = (evaluation.Copies.Readiness, Nullable.GetUnderlyingType(field.FieldType) ?? field.FieldType);
        if (((field.IsStatic ? readiness.Statics(field.DeclaringType!) : null) ?? (type.IsValueType ? readiness.Use(type) : null))?.Check() is { } stop)
        {
            evaluation.Refuse(stop);
            return null;
        }

        if (type.IsByRefLike || field.DeclaringType!.IsByRefLike) return Refused(evaluation, $"reads `{field.Name}`, which cannot leave the stack");
        return ((delegate*<object?, object?>)evaluation.Copies.Reader(field))(owner);
    }

    private static object? Refused(Evaluation evaluation, string reason)
    {
        evaluation.Refuse(RefusalKind.Unchecked, reason);
        return null;
    }
}
