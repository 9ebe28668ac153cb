using System.Globalization;
using System.Reflection;
using System.Reflection.Metadata;

namespace Inspector.Analysis.Dumps;

/// <summary>Numbers, booleans, characters, enums and pointers.</summary>
internal static class Primitives
{
    public static Func<Value, View>? For(DumpedType type) => type.Key switch
    {
        "System.Boolean" => static value => View.Leaf(ValueKind.Boolean, value.Integer != 0 ? "true" : "false"),
        "System.Char" => static value => View.Leaf(ValueKind.Char, value.Bits<char>().ToString()),
        "System.Byte" or "System.SByte" or "System.Int16" or "System.UInt16" or "System.Int32" or "System.UInt32" or "System.Int64" or "System.IntPtr" =>
            static value => View.Leaf(ValueKind.Number, value.Integer.ToString(CultureInfo.InvariantCulture)),
        "System.UInt64" or "System.UIntPtr" => Number<ulong>,
        "System.Int128" => Number<Int128>,
        "System.UInt128" => Number<UInt128>,
        "System.Half" => Number<Half>,
        "System.Single" => Number<float>,
        "System.Double" => Number<double>,
        "System.Decimal" => Number<decimal>,
        _ when type.Suffix is "*" or "&" => static value => View.Leaf(ValueKind.Scalar, $"0x{value.Bits<ulong>():x}"),
        _ => Underlying(type) is { } underlying ? Enum(type.Definition!, underlying) : null,
    };

    /// <summary>Of a whole number, a boolean, an enum or a pointer. 0 for anything else.</summary>
    public static long Bits(Value value) => value.Type!.Key switch
    {
        "System.Int32" => value.Bits<int>(),
        "System.Boolean" or "System.Byte" => value.Bits<byte>(),
        "System.SByte" => value.Bits<sbyte>(),
        "System.Int16" => value.Bits<short>(),
        "System.UInt16" or "System.Char" => value.Bits<ushort>(),
        "System.UInt32" => value.Bits<uint>(),
        "System.Int64" or "System.UInt64" or "System.IntPtr" or "System.UIntPtr" => value.Bits<long>(),
        _ => value.Type.Suffix == "*" ? value.Bits<long>() : Underlying(value.Type) is { } underlying ? Bits(value with { Type = underlying }) : 0,
    };

    /// <summary>A const field, from metadata.</summary>
    public static Value Constant(Dump dump, Definition owner, FieldDefinition field)
    {
        var (constant, type) = (ConstantOf(owner.Reader!, field), field.DecodeSignature(new Signatures(dump, owner.Module!), []));
        return constant switch
        {
            null or string => Leaf.Of(constant as string),
            _ when Underlying(type) is { } underlying => new Leaf(ValueKind.Enum, EnumText(type.Definition!, Names(type.Definition!), underlying, Widened(constant)), type.Short),
            bool truth => new Leaf(ValueKind.Boolean, truth ? "true" : "false", type.Short),
            _ => new Leaf(constant is char ? ValueKind.Char : ValueKind.Number, Convert.ToString(constant, CultureInfo.InvariantCulture)!, type.Short),
        };
    }

    private static View Number<T>(Value value) where T : unmanaged, IFormattable => View.Leaf(ValueKind.Number, value.Bits<T>().ToString(null, CultureInfo.InvariantCulture));

    // An enum is the one kind of type with this field. It need not have been loaded.
    private static DumpedType? Underlying(DumpedType type) => type.Definition is { Reader: { } reader } definition
        ? definition.Fields.Where(field => field.Attributes.HasFlag(FieldAttributes.RTSpecialName) && reader.StringComparer.Equals(field.Name, "value__"))
            .Select(field => field.DecodeSignature(new Signatures(type.Dump, definition.Module!), [])).FirstOrDefault(found => found.Definition != definition)
        : null;

    private static Func<Value, View> Enum(Definition type, DumpedType underlying)
    {
        var names = Names(type);
        return value => View.Leaf(ValueKind.Enum, EnumText(type, names, underlying, Bits(value with { Type = underlying })));
    }

    private static List<(string Name, long Number)> Names(Definition type) =>
        [.. type.Fields.Where(field => field.Attributes.HasFlag(FieldAttributes.Literal)).Select(field => (Name: type.Reader!.GetString(field.Name), Number: Widened(ConstantOf(type.Reader, field)))).OrderByDescending(entry => (ulong)entry.Number)];

    private static string EnumText(Definition type, List<(string Name, long Number)> names, DumpedType underlying, long number)
    {
        if (names.Find(entry => entry.Number == number).Name is { } exact) return exact;
        var (flags, rest) = (new Stack<string>(), number);
        foreach (var (name, bits) in type.Attribute("FlagsAttribute") is null ? [] : names)
        {
            if (bits == 0 || (rest & bits) != bits) continue;
            flags.Push(name);
            rest &= ~bits;
        }

        return rest == 0 && flags.Count > 0 ? string.Join(" | ", flags) : underlying.Key == "System.UInt64" ? ((ulong)number).ToString(CultureInfo.InvariantCulture) : number.ToString(CultureInfo.InvariantCulture);
    }

    private static object? ConstantOf(MetadataReader reader, FieldDefinition field) =>
        field.GetDefaultValue() is { IsNil: false } handle && reader.GetConstant(handle) is var constant ? reader.GetBlobReader(constant.Value).ReadConstant(constant.TypeCode) : null;

    private static long Widened(object? constant) => constant is ulong wide ? (long)wide : Convert.ToInt64(constant, CultureInfo.InvariantCulture);
}
