using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Inspector.Guard.Running;

/// <summary>A MethodTable starts with the size of an element, where there are any, and then the size of an empty instance. The self-test checks that.</summary>
public static unsafe class ObjectSize
{
    /// <summary>The first byte after the object's header, as a reference that the GC keeps right.</summary>
    public static ref byte DataOf(object owner) => ref Unsafe.As<StrongBox<byte>>(owner).Value;

    /// <summary>The bytes from <see cref="DataOf"/> to the object's end.</summary>
    internal static nuint Of(object value)
    {
        var table = (byte*)Unsafe.As<byte, nint>(ref Unsafe.Subtract(ref DataOf(value), sizeof(nint)));
        var elements = value is Array array ? (nuint)array.LongLength : value is string text ? (nuint)text.Length : 0;
        return *(uint*)(table + 4) - (2 * (nuint)sizeof(nint)) + (elements * *(ushort*)table);
    }

    public static int OfElement(Type arrayType) => *(ushort*)arrayType.TypeHandle.Value;

    /// <summary>At least the bytes that a local of this type takes: a struct's box is rounded up.</summary>
    internal static long OfValue(Type type) => type.IsValueType ? *(uint*)(type.TypeHandle.Value + 4) - (2 * sizeof(nint)) : sizeof(nint);

    internal static bool Check()
    {
        var array = new long[3];
        var end = Unsafe.ByteOffset(ref DataOf(array), ref MemoryMarshal.GetArrayDataReference((Array)array)) + 24;
        return Of(array) == (nuint)end && Of(Guid.Empty) == 16 && Of("abc") == 12 && OfElement(typeof(Guid[])) == 16;
    }
}
