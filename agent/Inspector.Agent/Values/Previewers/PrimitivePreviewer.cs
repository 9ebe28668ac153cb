using System.Globalization;

namespace Inspector.Agent.Values.Previewers;

/// <summary>Numbers, booleans, characters, enums and pointers.</summary>
internal static class PrimitivePreviewer
{
    public static Func<Value, View>? For(Type type)
    {
        if (type.IsEnum) return value => View.Leaf(ValueKind.Enum, EnumText(type, value.Integer));
        if (type.IsPointer || type.IsFunctionPointer) return static value => View.Leaf(ValueKind.Scalar, "0x" + value.Bits<nint>().ToString("x", CultureInfo.InvariantCulture));
        if (!type.IsValueType) return null;

        return type.NameIn("System") switch
        {
            nameof(Boolean) => static value => View.Leaf(ValueKind.Boolean, value.Integer != 0 ? "true" : "false"),
            nameof(Char) => static value => View.Leaf(ValueKind.Char, value.Bits<char>().ToString()),
            nameof(Byte) or nameof(SByte) or nameof(Int16) or nameof(UInt16) or nameof(Int32) or nameof(UInt32) or nameof(Int64) =>
                static value => View.Leaf(ValueKind.Number, value.Integer.ToString(CultureInfo.InvariantCulture)),
            nameof(UInt64) => Number<ulong>,
            nameof(IntPtr) => Number<nint>,
            nameof(UIntPtr) => Number<nuint>,
            nameof(Int128) => Number<Int128>,
            nameof(UInt128) => Number<UInt128>,
            nameof(Half) => Number<Half>,
            nameof(Single) => Number<float>,
            nameof(Double) => Number<double>,
            nameof(Decimal) => Number<decimal>,
            _ => null,
        };
    }

    private static View Number<T>(Value value) where T : unmanaged, IFormattable =>
        View.Leaf(ValueKind.Number, value.Bits<T>().ToString(null, CultureInfo.InvariantCulture));

    private static string EnumText(Type type, long number)
    {
        // For a number without a name, ToString would use the current culture, which may be the app's own subclass.
        var boxed = Enum.ToObject(type, number);
        if (Enum.GetName(type, boxed) is { } name) return name;
        return number < 0 && Type.GetTypeCode(type) != TypeCode.UInt64
            ? number.ToString(CultureInfo.InvariantCulture)
            : boxed.ToString()?.Replace(", ", " | ", StringComparison.Ordinal) ?? "";
    }
}
