using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Inspector.Guard.Running;

namespace Inspector.Guard.Trust.StandIns;

internal static class Making
{
    public static string? FastAllocateString(int length, Evaluation evaluation) => FastAllocateString((nint)length, evaluation);

    public static string? FastAllocateString(nint length, Evaluation evaluation) =>
        length == 0 ? "" : Allocations.Array(length, sizeof(char), evaluation) ? null : Fresh(new string('\0', (int)length), evaluation);

    public static T[]? AllocateUninitializedArray<T>(int length, Evaluation evaluation) => AllocateArray<T>(length, evaluation);

    public static T[]? AllocateArray<T>(int length, Evaluation evaluation) => Allocations.Array(length, Unsafe.SizeOf<T>(), evaluation) ? null : Fresh(new T[length], evaluation);

    public static Array? CreateInstance(Type? element, int length, Evaluation evaluation)
    {
        if (element?.GetType() != Internals.RuntimeType) evaluation.Refuse(RefusalKind.Unchecked, "makes an array of a type that the runtime does not own");
        else if (!Allocations.Array(length, ObjectSize.OfElement(element.MakeArrayType()), evaluation)) return Fresh(Array.CreateInstance(element, length), evaluation);
        return null;
    }

    [SuppressMessage("Usage", "CA1816", Justification = "The object is not ours to dispose.")]
    public static object? MemberwiseClone(object original, Evaluation evaluation)
    {
        if (BaseLibrary.IsWeakReference(original.GetType())) evaluation.Refuse(RefusalKind.Unchecked, "would clone a weak reference");
        if (evaluation.Unwinding || evaluation.Charge(ObjectSize.Of(original))) return null;
        var clone = Internals.Clone(original);
        GC.SuppressFinalize(clone);
        return Fresh(clone, evaluation);
    }

    public static object? GetObjectValue(object? value, Evaluation evaluation) => value is ValueType && !value.GetType().IsPrimitive ? MemberwiseClone(value, evaluation) : value;

    private static T Fresh<T>(T made, Evaluation evaluation) where T : class
    {
        Allocations.AdoptPaid(made, evaluation);
        return made;
    }
}

internal static class Pools
{
    public static ArrayPool<T> GetShared<T>(Evaluation _) => new Unpooled<T>();

    /// <summary>Its methods are copied like any others.</summary>
    private sealed class Unpooled<T> : ArrayPool<T>
    {
        public override T[] Rent(int minimumLength) => new T[minimumLength is > 0 and < 16 ? 16 : minimumLength];

        public override void Return(T[] array, bool clearArray = false)
        {
            if (clearArray) Array.Clear(array);
        }
    }
}
