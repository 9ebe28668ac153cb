using System.Globalization;

namespace Inspector.Guard.Trust;

/// <summary>The types through which no code of the app's can be reached, or that can be checked for it at a glance.</summary>
internal static class PlainTypes
{
    public static bool IsValue(Type type) =>
        type.IsPrimitive || type.IsEnum || type == typeof(decimal) || type == typeof(DateTime) || type == typeof(TimeSpan) || type == typeof(DateTimeOffset)
        || type == typeof(DateOnly) || type == typeof(TimeOnly) || type == typeof(Guid);

    public static bool IsSpan(Type type, out bool isWritable)
    {
        var definition = type.IsByRefLike && type.IsGenericType ? type.GetGenericTypeDefinition() : null;
        isWritable = definition == typeof(Span<>);
        return isWritable || definition == typeof(ReadOnlySpan<>);
    }

    public static bool Fit(MethodBase method)
    {
        foreach (var parameter in method.GetParameters())
        {
            if (!IsParameter(parameter.ParameterType)) return false;
        }

        return !method.IsGenericMethod || Array.TrueForAll(method.GetGenericArguments(), IsValue);
    }

    private static bool IsParameter(Type type) =>
        type.IsByRef ? IsValue(type.GetElementType()!)
        : IsSpan(type, out _) ? IsValue(type.GenericTypeArguments[0])
        : IsValue(type) || type == typeof(string) || type == typeof(char[]) || type == typeof(byte[]) || type == typeof(Type) || type == typeof(Type[]) || type == typeof(TimeZoneInfo)
            || type == typeof(IFormatProvider) || type == typeof(CultureInfo) || type == typeof(NumberFormatInfo) || type == typeof(DateTimeFormatInfo)
            || type == typeof(System.Buffers.SearchValues<char>) || type == typeof(System.Buffers.SearchValues<byte>);
}
