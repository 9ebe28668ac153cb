using System.Runtime.CompilerServices;
using Inspector.Agent.Runtime;
using Inspector.Agent.Types;

namespace Inspector.Agent.Values;

/// <summary>
/// Null, a reference, or a struct where it lies inside some object. Structs are never copied or boxed, so reading one
/// runs nothing, and a handle on one stays live. Every read here is safe while the app writes and the GC compacts.
/// </summary>
internal readonly struct Value : IEquatable<Value>
{
    private static readonly ConditionalWeakTable<Type, Func<Value, object?>> Boxers = [];

    private readonly object? _owner;
    private readonly nint _offset;
    private readonly Type? _inlineType;

    private Value(object? owner, nint offset, Type? inlineType, Type? nullableType = null)
    {
        _owner = owner;
        _offset = offset;
        _inlineType = inlineType;
        NullableType = nullableType;
    }

    public bool IsNull => _owner is null;

    /// <summary>The real type; null for null.</summary>
    public Type? Type => _inlineType ?? _owner?.GetType();

    /// <summary>The T? that this value or this null was found in.</summary>
    public Type? NullableType { get; }

    /// <summary>Null for structs too.</summary>
    public object? Reference => _inlineType is null ? _owner : null;

    /// <summary>The box that this struct fills, if it is in one.</summary>
    public object? Box => _inlineType is not null && _inlineType == _owner?.GetType() ? _owner : null;

    /// <summary>An integer, char, bool or enum of up to 64 bits; 0 for anything else.</summary>
    public long Integer => Type.GetTypeCode(_inlineType) switch
    {
        TypeCode.Int32 => Bits<int>(),
        TypeCode.Int64 or TypeCode.UInt64 => Bits<long>(),
        TypeCode.Boolean or TypeCode.Byte => Bits<byte>(),
        TypeCode.SByte => Bits<sbyte>(),
        TypeCode.Int16 => Bits<short>(),
        TypeCode.UInt16 or TypeCode.Char => Bits<ushort>(),
        TypeCode.UInt32 => Bits<uint>(),
        _ => 0,
    };

    private ref byte Data => ref Unsafe.AddByteOffset(ref ObjectLayout.DataOf(_owner ?? throw new InvalidOperationException("Null has no data.")), _offset);

    /// <summary>A field by its real name. Null's fields are null, so a chain of them needs no checks.</summary>
    public Value this[string field] =>
        Type is not { } type ? default : TypeShape.Of(type).Slot(field) is { } slot ? this[slot] : Unreadable.Because($"no field {field} in this runtime");

    /// <summary>The slot must be one of this value's type, unless this is null.</summary>
    public Value this[FieldSlot slot] => IsNull ? default : slot.Problem is { } problem ? Unreadable.Because(problem) : At(slot.Offset, slot.InlineType);

    public static Value Of(object? value) =>
        Continuations.HasNoType(value) ? Unreadable.Because("a frame of runtime async") : new(value, 0, value is ValueType ? value.GetType() : null);

    /// <summary>What reflection has read from a place of the declared type, which it reports without its pointer or nullable type.</summary>
    public static unsafe Value Of(object? value, Type declared) => value switch
    {
        System.Reflection.Pointer pointer when declared.IsPointer => new((nint)System.Reflection.Pointer.Unbox(pointer), 0, declared),
        nint when declared.IsFunctionPointer || declared.IsPointer => new(value, 0, declared),
        _ => Nullable.GetUnderlyingType(declared) is null ? Of(value) : new(value, 0, value?.GetType(), declared),
    };

    /// <summary>By position in memory order, whatever the rank. Past the end it is null, since an array may be older than its count.</summary>
    public static Value Element(Array array, long index)
    {
        if ((ulong)index >= (ulong)array.LongLength) return default;
        if (ObjectLayout.Shortcoming is not null) return Unreadable.Because("unknown runtime layout");

        var type = array.GetType();
        var element = type.GetElementType();
        var offset = ObjectLayout.FirstElementOffset(array) + (nint)(index * ObjectLayout.ElementSize(type));
        return Of(array).At(offset, element is { IsValueType: true } or { IsPointer: true } or { IsFunctionPointer: true } ? element : null);
    }

    /// <summary>An auto-property's value.</summary>
    public Value Property(string name) => this[$"<{name}>k__BackingField"];

    public bool Has(string field) => Type is { } type && TypeShape.Of(type).Slot(field) is not null;

    /// <summary>A copy of a struct that holds no references. T must be the value's type, or nint for a pointer.</summary>
    public T Bits<T>() where T : unmanaged => Unsafe.As<byte, T>(ref Data);

    /// <summary>The caller vouches that such a value lies this far into this one.</summary>
    public Value At(nint offset, Type? inlineType)
    {
        if (inlineType is null) return Of(Unsafe.As<byte, object?>(ref Unsafe.AddByteOffset(ref Data, offset)));

        var value = new Value(_owner, _offset + offset, inlineType);
        if (!inlineType.IsGenericType || inlineType.GetGenericTypeDefinition() != typeof(Nullable<>)) return value;
        var inner = value["hasValue"].Integer == 0 ? default : value["value"];
        return new Value(inner._owner, inner._offset, inner._inlineType, inlineType);
    }

    /// <summary>The object, or the struct in a box. Boxing can run an explicit static constructor, so ask first whether that has run.</summary>
    public object? ToObject() => _inlineType is null || _inlineType == _owner?.GetType() ? _owner : Boxers.GetValue(_inlineType, BoxerOf)(this);

    /// <summary>Changes the app: stores into a field of this value, where it lies. The new value must have the field's type.</summary>
    public void Write(FieldSlot slot, object? value) =>
        ((Action<Value, object?>)Store<int>).Method.GetGenericMethodDefinition().MakeGenericMethod(slot.InlineType ?? typeof(object)).Invoke(null, [new Value(_owner, _offset + slot.Offset, null), value]);

    /// <summary>Changes the app: replaces this struct, where it lies.</summary>
    public void Overwrite(object value) => ((Action<Value, object?>)Store<int>).Method.GetGenericMethodDefinition().MakeGenericMethod(_inlineType!).Invoke(null, [this, value]);

    /// <summary>By reference and place, never through the app's Equals. Our own nodes compare by what they stand for.</summary>
    public bool Equals(Value other) =>
        _owner is Node node ? other._owner is Node that && node.Equals(that) : ReferenceEquals(_owner, other._owner) && _offset == other._offset && _inlineType == other._inlineType;

    public override bool Equals(object? obj) => obj is Value other && Equals(other);

    public override int GetHashCode() => _owner is Node node ? node.GetHashCode() : RuntimeHelpers.GetHashCode(_owner) + (31 * (int)_offset);

    private static Func<Value, object?> BoxerOf(Type type) =>
        ((Func<Value, object?>)Boxed<int>).Method.GetGenericMethodDefinition().MakeGenericMethod(type.IsValueType ? type : typeof(nint)).CreateDelegate<Func<Value, object?>>();

    private static void Store<T>(Value place, object? value) => Unsafe.As<byte, T>(ref place.Data) = (T)value!;

    private static object? Boxed<T>(Value value) => Unsafe.As<byte, T>(ref value.Data);
}
