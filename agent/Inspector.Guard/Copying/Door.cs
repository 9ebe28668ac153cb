using System.Reflection.Metadata;
using Inspector.Guard.IL;
using Inspector.Guard.Running;

namespace Inspector.Guard.Copying;

/// <summary>Code that calls a method's copy with boxed arguments, and boxes the result. Methods with like signatures share it.</summary>
internal sealed class Door
{
    private readonly Type[] _parameters;
    private readonly Type? _receiver;

    public Door(MethodBase method, CopyCache copies)
    {
        _parameters = Array.ConvertAll(method.GetParameters(), static parameter => parameter.ParameterType);
        _receiver = method.IsStatic || method is ConstructorInfo ? null : method.DeclaringType;
        var returns = (method as MethodInfo)?.ReturnType ?? method.DeclaringType!;
        var value = returns.IsByRef ? returns.GetElementType()! : returns;

        if (method.ContainsGenericParameters || method is ConstructorInfo { IsStatic: true } or ConstructorInfo { DeclaringType.IsAbstract: true } || _receiver is { IsByRefLike: true }
            || Array.Exists(_parameters, static type => type.IsByRef || type.IsByRefLike || type.IsPointer || type.IsFunctionPointer))
        {
            Problem = $"cannot call `{method.Name}` with objects for arguments";
        }
        else if (value.IsByRefLike && (returns.IsByRef || SpanElement(value) is null))
        {
            Problem = $"returns `{copies.Host.NameOf(value)}`, which cannot leave the stack";
        }
        else if (value.IsValueType && copies.Readiness.Name(value)?.Check() is { } stop)
        {
            Problem = stop.Explain(copies.Host).Reason;
        }
        else
        {
            if (method is MethodInfo { IsVirtual: true, IsFinal: false, IsStatic: false, DeclaringType.IsSealed: false } overridable) Virtual = copies.Virtual(overridable);
            else Callee = copies.Callee(method, method is ConstructorInfo ? Form.New : _receiver is { IsValueType: true } ? Form.Boxed : Form.Plain);

            var (signature, boxed) = (Virtual?.Signature ?? Callee!.Signature, value.IsEnum ? value : Signature.Erase(value));
            var key = new Signature(signature.Returns, [typeof(Door), _receiver is null ? typeof(void) : typeof(object), boxed, .. signature.Parameters]);
            Code = copies.Thunk(key, () => Compile(signature, boxed, copies));
        }
    }

    /// <summary>Why the method cannot be called this way, or null.</summary>
    public string? Problem { get; }

    public VirtualCall? Virtual { get; }

    public Callee? Callee { get; }

    /// <summary>Takes the copy's address, the receiver, the arguments and the evaluation.</summary>
    public nint Code { get; }

    /// <summary>Copies take their arguments on trust, so each must have the right type.</summary>
    public bool Accepts(object? receiver, object?[] arguments)
    {
        if (arguments.Length != _parameters.Length || (_receiver is not null && !_receiver.IsAssignableFrom(receiver?.GetType()))) return false;
        for (var i = 0; i < arguments.Length; i++)
        {
            var type = _parameters[i];
            if (arguments[i] is { } argument ? !type.IsAssignableFrom(argument.GetType()) : type.IsValueType && Nullable.GetUnderlyingType(type) is null) return false;
        }

        return true;
    }

    public static object? FromSpan<T>(Span<T> span, int elementSize, Evaluation evaluation) => FromReadOnlySpan<T>(span, elementSize, evaluation);

    public static object? FromReadOnlySpan<T>(ReadOnlySpan<T> span, int elementSize, Evaluation evaluation) =>
        evaluation.Charge((double)span.Length * elementSize) ? null : typeof(T) == typeof(char) ? span.ToString() : span.ToArray();

    private static Type? SpanElement(Type type) =>
        type.IsGenericType && type.GetGenericTypeDefinition() is var definition && (definition == typeof(Span<>) || definition == typeof(ReadOnlySpan<>)) ? type.GenericTypeArguments[0] : null;

    private nint Compile(Signature signature, Type boxed, CopyCache copies)
    {
        const int Address = 0, Receiver = 1, Arguments = 2, Run = 3;
        var il = new Writer("Door", typeof(object), [typeof(nint), typeof(object), typeof(object), typeof(object)]);
        var (first, failed) = (_receiver is null ? 0 : 1, new Label());
        if (first == 1) il.Op(ILOpCode.Ldarg, Receiver);
        for (var i = first; i < signature.Parameters.Length; i++) il.Op(ILOpCode.Ldarg, Arguments).Constant(i - first).Op(ILOpCode.Ldelem_ref).Op(ILOpCode.Unbox_any, signature.Parameters[i]);
        il.Op(ILOpCode.Ldarg, Run).Op(ILOpCode.Ldarg, Address).CallCopy(signature);
        if (!signature.IsVoid)
        {
            var result = il.Local(signature.Returns);
            il.Store(result).Op(ILOpCode.Ldarg, Run).Op(ILOpCode.Ldfld, Frame.Unwinding).Op(ILOpCode.Brtrue, failed).Load(result);
            if (signature.Returns.IsByRef) il.Op(ILOpCode.Ldobj, boxed);
            if (SpanElement(boxed) is { } element)
            {
                var convert = typeof(Door).GetMethod(boxed.GetGenericTypeDefinition() == typeof(Span<>) ? nameof(FromSpan) : nameof(FromReadOnlySpan))!;
                il.Op(ILOpCode.Sizeof, element).Op(ILOpCode.Ldarg, Run).Op(ILOpCode.Call, convert.MakeGenericMethod(element));
            }
            else if (boxed.IsValueType)
            {
                il.Op(ILOpCode.Box, boxed);
                if (!boxed.IsPrimitive) il.Op(ILOpCode.Dup).Op(ILOpCode.Ldarg, Run).Op(ILOpCode.Call, typeof(Allocations).GetMethod(nameof(Allocations.Adopt))!);
            }

            il.Op(ILOpCode.Ret);
        }

        il.Mark(failed).Op(ILOpCode.Ldnull).Op(ILOpCode.Ret);
        return copies.Keep(il, signature.Parameters.Length + 4);
    }
}
