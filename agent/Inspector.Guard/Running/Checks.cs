using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Inspector.Guard.Running;

/// <summary>What copies ask before they store, follow a pointer, or do what the runtime would throw at. True means: unwind.</summary>
[SuppressMessage("Usage", "CA2201", Justification = "These are the exceptions that the runtime would have thrown.")]
internal static unsafe class Checks
{
    public const int NoSite = -1;

    // Following a pointer below this gives a NullReferenceException.
    private const nuint NullPage = 4096;

    public static bool Null(Evaluation evaluation) => evaluation.Raise(new NullReferenceException());

    public static bool ZeroDivisor(Evaluation evaluation) => evaluation.Raise(new DivideByZeroException());

    public static bool StoreField(object? owner, int field, Evaluation evaluation) =>
        owner is null ? Null(evaluation) : !evaluation.Fresh.Has(owner) && Write(field, evaluation);

    public static bool Write(int field, Evaluation evaluation) => evaluation.Refuse(Stop.Write(field == NoSite ? null : evaluation.Copies.Site<FieldInfo>(field)));

    /// <summary>Lets a store go to this evaluation's stack frames, or into an object that it made.</summary>
    public static bool Store(ref byte place, nuint size, int field, Evaluation evaluation) =>
        !IsOwn(ref place, size, evaluation) && (Unsafe.IsNullRef(ref place) ? Null(evaluation) : Write(field, evaluation));

    public static bool IsOwn(ref byte place, nuint size, Evaluation evaluation)
    {
        const int SearchedPerStep = 4, BytesPerStep = 256;
        if (size == 0 || IsOnStack((nuint)Unsafe.AsPointer(ref place), size, evaluation)) return true;
        var isFresh = evaluation.Fresh.Holds(ref place, size, out var searched);
        return !evaluation.Spend((searched / SearchedPerStep) + (isFresh ? (long)(size / BytesPerStep) : 0)) && isFresh;
    }

    public static void Set(ref bool place, bool value, Evaluation evaluation)
    {
        if (!Store(ref Unsafe.As<bool, byte>(ref place), sizeof(bool), NoSite, evaluation)) place = value;
    }

    public static bool StoreMany(ref byte place, nuint count, int size, Evaluation evaluation) =>
        Store(ref place, count > int.MaxValue ? nuint.MaxValue : count * (nuint)size, NoSite, evaluation);

    public static bool StoreArray(object? array, Evaluation evaluation) =>
        array is Array { LongLength: > 0 } && !evaluation.Fresh.Has(array) && evaluation.Refuse(RefusalKind.Effect, "would write to an existing array");

    public static bool Index(object? array, nint index, Evaluation evaluation) =>
        array is null ? Null(evaluation) : (nuint)index >= (nuint)Unsafe.As<byte[]>(array).Length && evaluation.Raise(new IndexOutOfRangeException());

    public static bool StoreElement(object? array, nint index, int field, Evaluation evaluation) =>
        Index(array, index, evaluation) || (!evaluation.Fresh.Has(array!) && (field == NoSite ? StoreArray(array, evaluation) : Write(field, evaluation)));

    /// <summary>A cast to an interface asks such an object, and that would be a call past the guard.</summary>
    public static bool Ask(object? value, Evaluation evaluation) =>
        value is IDynamicInterfaceCastable && evaluation.Refuse(RefusalKind.Unchecked, "would ask an object which interfaces it has");

    public static bool Fit(object array, object? element, Evaluation evaluation) =>
        element is IDynamicInterfaceCastable && !array.GetType().GetElementType()!.IsAssignableFrom(element.GetType()) && Ask(element, evaluation);

    public static bool Cast(object? value, int site, Evaluation evaluation)
    {
        var type = evaluation.Copies.Site<Type>(site);
        if (value is null) return type.IsValueType && Nullable.GetUnderlyingType(type) is null && Null(evaluation);

        var actual = value.GetType();
        if (actual == type || type.IsAssignableFrom(actual) || (type.IsValueType && Underlying(type) == Underlying(actual))) return false;
        return Ask(value, evaluation) || evaluation.Raise(new InvalidCastException($"Unable to cast object of type '{CastName(actual)}' to type '{CastName(type)}'."));

        static Type Underlying(Type type) => type.IsEnum ? type.GetEnumUnderlyingType() : type;

        static string CastName(Type type) => type.IsNested && !type.IsGenericType ? type.Name : type.ToString();
    }

    public static bool Follow(nuint pointer, Evaluation evaluation) =>
        pointer >= NullPage && !IsOnStack(pointer, 0, evaluation) && !evaluation.Lent.Covers(pointer)
        && evaluation.Refuse(RefusalKind.Unchecked, "would read native memory");

    public static void Lend(nuint pointer, Evaluation evaluation)
    {
        if (!IsOnStack(pointer, 0, evaluation)) evaluation.Lent.Add(pointer);
    }

    public static ref byte Shadow(object owner, ref byte real, int field, Evaluation evaluation) =>
        ref evaluation.Fresh.Has(owner) ? ref real : ref evaluation.Shadows.Of(owner, evaluation.Copies.Site<ShadowedField>(field), ref real, evaluation);

    public static ref byte StaticShadow(int site, Evaluation evaluation)
    {
        var field = evaluation.Copies.Site<ShadowedField>(site);
        return ref evaluation.Shadows.Of(field, field, ref Unsafe.NullRef<byte>(), evaluation);
    }

    private static bool IsOnStack(nuint address, nuint size, Evaluation evaluation)
    {
        byte here = 0;
        return address >= (nuint)(&here) && address < evaluation.StackBase && size <= evaluation.StackBase - address;
    }
}
