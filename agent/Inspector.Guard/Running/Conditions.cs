using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Inspector.Guard.Running;

/// <summary>What must hold of an argument for a trusted method to run for real. On false it is copied, and so held to the budget like any other.</summary>
internal static class Conditions
{
    private const int MostElements = 1 << 20, ElementsPerStep = 16, MostFormatChars = 256, MostDigits = 3;

    public static bool IsModestOrNull(string? text, Evaluation evaluation) => text is null || IsModest(text.Length, evaluation);

    public static bool IsModestText(string? text, Evaluation evaluation) => text is not null && IsModest(text.Length, evaluation);

    public static bool IsModestSpan<T>(ReadOnlySpan<T> span, Evaluation evaluation) => IsModest(span.Length, evaluation);

    public static bool IsModestFormat(string? format, Evaluation evaluation) => IsModestFormatSpan(format, evaluation);

    /// <summary>A precision such as "D999999999" asks for gigabytes.</summary>
    public static bool IsModestFormatSpan(ReadOnlySpan<char> format, Evaluation evaluation) =>
        format.Length <= MostFormatChars && IsModest(format.Length, evaluation) && (format.Length <= MostDigits + 1 || !char.IsAsciiLetter(format[0]) || !char.IsAsciiDigit(format[MostDigits + 1]));

    /// <summary>The copy, too, may only read the span; if it writes, it is refused at that point.</summary>
    public static bool IsOwnSpan<T>(Span<T> span, Evaluation evaluation) =>
        IsModest(span.Length, evaluation) && Checks.IsOwn(ref Unsafe.As<T, byte>(ref MemoryMarshal.GetReference(span)), (nuint)span.Length * (nuint)Unsafe.SizeOf<T>(), evaluation);

    public static bool IsCurrentCulturePlain(Evaluation evaluation) =>
        evaluation.HasPlainCulture ??= IsPlainObject(CultureInfo.CurrentCulture, evaluation) && IsPlainObject(CultureInfo.CurrentUICulture, evaluation);

    /// <summary>Of a class of the core library's own, and holding nothing of the app's that it would call.</summary>
    public static bool IsPlainObject(object? value, Evaluation evaluation) => value switch
    {
        null or Enum => true,
        Type[] types => Array.TrueForAll(types, static type => type?.GetType() == Internals.RuntimeType),
        Array array => IsModest(array.Length, evaluation),
        _ when value.GetType().Assembly != Internals.CoreLibrary => false,
        CultureInfo culture => IsPlainObject(culture.DateTimeFormat, evaluation),
        DateTimeFormatInfo dates => IsPlainObject(dates.Calendar, evaluation),
        Encoding encoding => IsPlainObject(encoding.EncoderFallback, evaluation) && IsPlainObject(encoding.DecoderFallback, evaluation),
        Type => value.GetType() == Internals.RuntimeType,
        _ => true,
    };

    public static bool IsFresh(object value, Evaluation evaluation) => evaluation.Fresh.Has(value);

    public static bool IsNotZero(decimal divisor, Evaluation evaluation) => divisor != 0 && IsModest(0, evaluation);

    /// <summary>Of the runtime's own reflection objects. Any other is the app's, or passes calls on to one that may be.</summary>
    public static bool IsRuntimeOwned(object? value, Evaluation evaluation) =>
        value?.GetType() is { } type && type.Assembly == Internals.CoreLibrary && (type.Name.StartsWith("Runtime", StringComparison.Ordinal) || type.Name is "RtFieldInfo" or "MdFieldInfo")
        && !type.Name.EndsWith("Builder", StringComparison.Ordinal) && IsModest(0, evaluation);

    private static bool IsModest(int elements, Evaluation evaluation) => elements <= MostElements && !evaluation.Spend(1 + (elements / ElementsPerStep));
}
