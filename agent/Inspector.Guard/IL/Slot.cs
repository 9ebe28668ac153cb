namespace Inspector.Guard.IL;

internal enum Kind
{
    Int32,
    Int64,
    Native,
    Float,
    Reference,
    Address,
    Struct,
}

/// <summary>What is known about one value on the IL stack. Where paths meet, only the kind is kept.</summary>
internal sealed record Slot(Kind Kind)
{
    public static readonly Slot Int32 = new(Kind.Int32), Int64 = new(Kind.Int64), Native = new(Kind.Native), Float = new(Kind.Float);
    public static readonly Slot Reference = new(Kind.Reference), Address = new(Kind.Address), Struct = new(Kind.Struct);
    public static readonly Slot Object = new(Kind.Reference) { IsNotNull = true };
    public static readonly Slot Fresh = new(Kind.Reference) { IsNotNull = true, IsOwn = true };
    public static readonly Slot OwnAddress = new(Kind.Address) { IsOwn = true };

    /// <summary>An object that the evaluation made, or a place in one or in this frame. A store there needs no check.</summary>
    public bool IsOwn { get; init; }

    public bool IsNotNull { get; init; }

    public int? Constant { get; init; }

    /// <summary>The field that the value or address is from, the type of a typeof, or the method of a function pointer.</summary>
    public MemberInfo? Origin { get; init; }

    public static Slot Of(Type type)
    {
        type = Signature.Erase(type);
        if (type.IsByRef) return Address;
        if (!type.IsValueType) return Reference;
        if (!type.IsPrimitive) return Struct;
        return Type.GetTypeCode(type) switch { TypeCode.Int64 or TypeCode.UInt64 => Int64, TypeCode.Single or TypeCode.Double => Float, TypeCode.Object => Native, _ => Int32 };
    }

    public static Slot Known(bool truth) => new(Kind.Int32) { Constant = truth ? 1 : 0 };
}
