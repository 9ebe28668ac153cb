using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Inspector.Guard.Running;

namespace Inspector.Agent.Runtime;

/// <summary>
/// Where fields and elements lie. Reflection will not do for reading them: it runs the static constructors of the
/// object's type and of each struct that it boxes. This rests on two facts of CoreCLR, checked before first use and
/// held by RuntimeMatrixTests: a FieldDesc ends in 27 bits of offset and 5 of element type, and an array's MethodTable
/// starts with its element size.
/// </summary>
internal static unsafe class ObjectLayout
{
    private const int OffsetBits = 27;
    private const uint OffsetMask = (1u << OffsetBits) - 1;
    private const uint ReferenceElementType = 0x12, StructElementType = 0x11;

    // The highest offsets are markers, such as the one for a field that hot reload has added outside the object.
    private const uint LastRealOffset = OffsetMask - 7;

    /// <summary>Null where the facts hold.</summary>
    public static string? Shortcoming { get; } =
        Check() ? null : $"Fields cannot be read: this agent does not know how .NET {Environment.Version} lays out objects. Upgrade Inspector.";

    /// <summary>Null for a field that does not lie in its object.</summary>
    public static int? OffsetOf(FieldInfo field) => (Word(field) & OffsetMask) is <= LastRealOffset and var offset ? (int)offset : null;

    /// <summary>Answers without loading the field's type, whose assembly the app may never have needed.</summary>
    public static bool HoldsReference(FieldInfo field) => Word(field) >> OffsetBits == ReferenceElementType;

    /// <summary>False for primitives and enums.</summary>
    public static bool HoldsStruct(FieldInfo field) => Word(field) >> OffsetBits == StructElementType;

    public static int ElementSize(Type arrayType) => ObjectSize.OfElement(arrayType);

    /// <summary>The first byte after the object's header. The GC tracks the reference, so it stays right when the object moves.</summary>
    public static ref byte DataOf(object owner) => ref ObjectSize.DataOf(owner);

    public static nint FirstElementOffset(Array array) => Unsafe.ByteOffset(ref DataOf(array), ref MemoryMarshal.GetArrayDataReference(array));

    private static uint Word(FieldInfo field) => *(uint*)(field.FieldHandle.Value + sizeof(nint) + sizeof(uint));

    private static bool Check()
    {
        var sample = new Sample();
        return Agrees(nameof(Sample.Text), ref Unsafe.As<string, byte>(ref sample.Text), reference: true)
            && Agrees(nameof(Sample.Id), ref Unsafe.As<Guid, byte>(ref sample.Id), reference: false)
            && Agrees(nameof(Sample.Small), ref sample.Small, reference: false)
            && ElementSize(typeof(Guid[])) == sizeof(Guid)
            && ElementSize(typeof(short[,])) == sizeof(short);

        bool Agrees(string name, ref byte place, bool reference) =>
            typeof(Sample).GetField(name) is { } field
            && OffsetOf(field) == Unsafe.ByteOffset(ref DataOf(sample), ref place)
            && HoldsReference(field) == reference;
    }

    private sealed class Sample
    {
        public byte Small;
        public string Text = "";
        public Guid Id;
    }
}
