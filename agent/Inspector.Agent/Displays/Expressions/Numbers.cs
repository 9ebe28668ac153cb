using System.Globalization;
using System.Numerics;

namespace Inspector.Agent.Displays.Expressions;

/// <summary>C#'s arithmetic on boxed numbers, characters and enums. Null means that there is no such operation, or that it would throw.</summary>
internal static class Numbers
{
    private const double LargestDecimal = 7.9e28;

    public static bool Is(object? value) => value is not null && Type.GetTypeCode(value.GetType()) is >= TypeCode.Char and <= TypeCode.Decimal;

    /// <summary>An implicit conversion. An int goes wherever it fits, since it may have been a literal.</summary>
    public static object? Widen(object value, Type wanted)
    {
        var (from, to) = (Type.GetTypeCode(value.GetType()), Type.GetTypeCode(wanted));
        if (!Is(value) || value is Enum || wanted.IsEnum || to is <= TypeCode.Char or > TypeCode.Decimal || (to < from && value is not int) || (to == TypeCode.Decimal && value is float or double)) return null;
        return Cast(value, to) is { } converted && (to >= TypeCode.Single || Whole(converted) == Whole(value)) ? converted : null;
    }

    public static object? Cast(object value, TypeCode to) => !Is(value) ? null : value switch
    {
        float or double when Convert.ToDouble(value, CultureInfo.InvariantCulture) is var real => to == TypeCode.Decimal && !(Math.Abs(real) < LargestDecimal) ? null : Cast(real, to),
        decimal money => Cast(money, to),
        _ => Cast(Whole(value), to),
    };

    public static object? Unary(string symbol, object value) => symbol switch
    {
        "+" => Binary("+", 0, value),
        "-" => Binary("*", -1, value),
        "~" when Binary("^", Cast(-1, Type.GetTypeCode(value.GetType()))!, value) is { } flipped => flipped,
        _ => null,
    };

    public static object? Binary(string symbol, object left, object right)
    {
        var (a, b) = (Type.GetTypeCode(left.GetType()), Type.GetTypeCode(right.GetType()));
        if (symbol is "<<" or ">>" && b > TypeCode.Int32) return null;

        var wide = (TypeCode)Math.Max((int)TypeCode.Int32, symbol is "<<" or ">>" ? (int)a : Math.Max((int)a, (int)b));
        if (wide == TypeCode.UInt32 && (Whole(left) < 0 || Whole(right) < 0)) wide = TypeCode.Int64;

        var result = (Cast(left, wide), Cast(right, wide)) switch
        {
            (decimal x, decimal y) => Arithmetic(symbol, (double)x, (double)y) is double rough && !(Math.Abs(rough) < LargestDecimal) ? null : Arithmetic(symbol, x, y),
            (double x, double y) => Arithmetic(symbol, x, y),
            (float x, float y) => Arithmetic(symbol, x, y),
            ({ } x, { } y) => Integers(symbol, Whole(x), Whole(y), wide <= TypeCode.UInt32 ? 31 : 63) switch { Int128 whole => Cast(whole, wide), var truth => truth },
            _ => null,
        };
        return result is not (null or bool) && symbol is "&" or "|" or "^" && (left as Enum ?? right as Enum) is { } flags ? Enum.ToObject(flags.GetType(), result) : result;
    }

    private static Int128 Whole(object value) =>
        Type.GetTypeCode(value.GetType()) == TypeCode.UInt64 ? Convert.ToUInt64(value, CultureInfo.InvariantCulture) : Convert.ToInt64(value, CultureInfo.InvariantCulture);

    private static object? Integers(string symbol, Int128 x, Int128 y, int shiftMask) => symbol switch
    {
        "&" => x & y,
        "|" => x | y,
        "^" => x ^ y,
        "<<" => x << ((int)y & shiftMask),
        ">>" => x >> ((int)y & shiftMask),
        "/" or "%" when y == 0 => null,
        _ => Arithmetic(symbol, x, y),
    };

    private static object? Arithmetic<T>(string symbol, T x, T y) where T : INumber<T> =>
        symbol switch { "+" => x + y, "-" => x - y, "*" => x * y, "/" => x / y, "%" => x % y, "==" => x == y, "!=" => x != y, "<" => x < y, ">" => x > y, "<=" => x <= y, ">=" => x >= y, _ => null };

    private static object? Cast<T>(T value, TypeCode to) where T : INumber<T> => to switch
    {
        TypeCode.Char => (char)ushort.CreateTruncating(value),
        TypeCode.SByte => sbyte.CreateTruncating(value),
        TypeCode.Byte => byte.CreateTruncating(value),
        TypeCode.Int16 => short.CreateTruncating(value),
        TypeCode.UInt16 => ushort.CreateTruncating(value),
        TypeCode.Int32 => int.CreateTruncating(value),
        TypeCode.UInt32 => uint.CreateTruncating(value),
        TypeCode.Int64 => long.CreateTruncating(value),
        TypeCode.UInt64 => ulong.CreateTruncating(value),
        TypeCode.Single => float.CreateTruncating(value),
        TypeCode.Double => double.CreateTruncating(value),
        TypeCode.Decimal => decimal.CreateTruncating(value),
        _ => null,
    };
}
