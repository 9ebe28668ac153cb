using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Inspector.Agent.Runtime;
using Inspector.Agent.Types;
using Inspector.Agent.Values;

namespace Inspector.Agent.Probes.Reading;

/// <summary>An argument, a local or the result of a running method, by its place in the method's table.</summary>
internal sealed unsafe class Slot(string name, int index, Type declared)
{
    private static readonly ConditionalWeakTable<Type, Reader> Readers = [];

    private int _bytes;

    private delegate Value Reader(ref byte data, Type type, int items);

    private delegate void Writer(ref byte data, object value);

    public string Name => name;

    public int Index => index;

    /// <summary>Whether the place holds a reference to the value.</summary>
    public bool IsByRef { get; } = declared.IsByRef;

    public Type Type { get; } = declared.IsByRef ? declared.GetElementType()! : declared;

    /// <summary>Whether it has a value only afterwards, and whether it may have another afterwards.</summary>
    public bool IsOut { get; init; }

    public bool IsWritable { get; init; }

    /// <summary>The size of its value. A ref struct lies on a stack, so its first word stands for it.</summary>
    public int Bytes => _bytes > 0 ? _bytes : _bytes = Type is { IsValueType: true, IsByRefLike: false }
        ? ((Func<int>)Unsafe.SizeOf<int>).Method.GetGenericMethodDefinition().MakeGenericMethod(Type).CreateDelegate<Func<int>>()()
        : sizeof(nint);

    private static Value Unmapped => Unreadable.Because("it points at memory that cannot be read");

    /// <summary>A struct is copied, and so are this many items of a span. Nothing that is returned points into the stack.</summary>
    public Value Read(nint table, int items = Limits.ShownSpanItems)
    {
        var address = ((byte**)table)[index];
        if (address is null) return Unreadable.Because("this call began before the probe was set");
        ref var data = ref IsByRef ? ref Follow(ref *address) : ref *address;

        // Code that handles spans passes small numbers as references to nothing.
        if ((nuint)Unsafe.AsPointer(ref data) <= ushort.MaxValue) return Unreadable.Because("a null reference");
        return IsByRef && !MappedMemory.Holds(ref data, Bytes) ? Unmapped : Read(ref data, Type, items);
    }

    /// <summary>Changes the running method. The value must have the slot's type.</summary>
    public void Write(nint table, object value) => ((Writer)Store<int>).Method.GetGenericMethodDefinition().MakeGenericMethod(Type).CreateDelegate<Writer>()(ref *((byte**)table)[index], value);

    private static Value Read(ref byte data, Type type, int items) =>
        type.IsPointer || type.IsFunctionPointer ? Value.Of(Unsafe.As<byte, nint>(ref data), type)
        : !type.IsValueType ? Value.Of(Unsafe.As<byte, object?>(ref data))
        : TypeInitialization.MayRunOnBoxing(Nullable.GetUnderlyingType(type) ?? type) ? Unreadable.Because($"copying it could run the static constructor of {TypeNames.Short(type)}")
        : Readers.GetValue(type, ReaderOf)(ref data, type, items);

    private static Reader ReaderOf(Type type) =>
        !type.IsByRefLike ? Instantiate(Boxed<int>, type) : type.NameIn("System") is "Span`1" or "ReadOnlySpan`1" ? Instantiate(Items<int>, type.GenericTypeArguments[0]) : Fields;

    private static Reader Instantiate(Reader sample, Type argument) => sample.Method.GetGenericMethodDefinition().MakeGenericMethod(argument).CreateDelegate<Reader>();

    private static void Store<T>(ref byte data, object value) => Unsafe.As<byte, T>(ref data) = (T)value;

    private static Value Boxed<T>(ref byte data, Type type, int items) => Value.Of(Unsafe.ReadUnaligned<T>(ref data), type);

    private static Value Items<T>(ref byte data, Type type, int items)
    {
        var length = Unsafe.As<byte, int>(ref Unsafe.Add(ref data, sizeof(nint)));
        var count = Math.Clamp(length, 0, typeof(T) == typeof(char) ? Math.Max(items, Limits.LongStringHeadChars) : items);
        ref var first = ref Follow(ref data);
        if (!MappedMemory.Holds(ref first, (long)count * Unsafe.SizeOf<T>())) return Unmapped;
        return new SpanCopy(TypeNames.Short(type), MemoryMarshal.CreateReadOnlySpan(ref Unsafe.As<byte, T>(ref first), count).ToArray(), length);
    }

    private static Value Fields(ref byte data, Type type, int items)
    {
        List<Row> rows = [];
        foreach (var member in TypeShape.Of(type).Members)
        {
            if (member.Slot is not { Problem: null } slot) continue;
            rows.Add(Row.Fact(member.Name, slot.InlineType is { IsByRef: true } ? Unreadable.Because("a reference") : Read(ref Unsafe.Add(ref data, slot.Offset), slot.InlineType ?? typeof(object), items)));
        }

        return new StructCopy(TypeNames.Short(type), rows);
    }

    // A reference can only lie on a stack, so its own place does not move.
#pragma warning disable CS8500
    private static ref byte Follow(ref byte place) => ref ((Holder*)Unsafe.AsPointer(ref place))->Target;
#pragma warning restore CS8500

    /// <summary>Has the layout of a place that holds a reference.</summary>
    internal readonly ref struct Holder(ref byte target)
    {
        public readonly ref byte Target = ref target;
    }
}
