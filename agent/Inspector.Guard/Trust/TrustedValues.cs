using Inspector.Guard.Running;

namespace Inspector.Guard.Trust;

/// <summary>Numbers, text, dates and cultures. Most of these could be copied; they are here because they are long, or end in ICU.</summary>
internal static class TrustedValues
{
    private const string Numbers = "System.SByte System.Byte System.Int16 System.UInt16 System.Int32 System.UInt32 System.Int64 System.UInt64 System.Single System.Double System.Decimal";
    private const string Times = "System.DateTime System.DateTimeOffset System.TimeSpan System.DateOnly System.TimeOnly";

    public static readonly Entry[] Entries =
    [
        new($"{Numbers} {Times} System.Guid", "ToString TryFormat Parse TryParse TryParseExact", "They write only to their result and their out arguments.") { UsesCulture = true },
        new("System.Math System.MathF System.Numerics.BitOperations System.Buffers.Binary.BinaryPrimitives", "*", "Arithmetic, partly done by the processor or the C library."),
        new("System.Decimal", "op_Division op_Modulus Divide Remainder", "Arithmetic.") { Condition = new(nameof(Conditions.IsNotZero), 1) },
        new("System.Decimal", "op_* Add Subtract Multiply Negate Round Floor Ceiling Truncate Compare CompareTo Equals GetHashCode", "Arithmetic."),
        new("System.Char System.Globalization.CharUnicodeInfo", "Is* ToUpperInvariant ToLowerInvariant GetUnicodeCategory", "They look a character up in a constant table.") { RejectsNull = true },
        new("System.String", "get_Length", "It reads the string's header.") { Arguments = Arguments.Any },
        new("System.String", "op_Equality op_Inequality Concat IsNullOrEmpty IsNullOrWhiteSpace Trim TrimStart TrimEnd GetNonRandomizedHashCode* ToUpperInvariant ToLowerInvariant", "They read strings, and make one no longer than those."),
        new("System.String", "Equals Compare/2 Compare/3 CompareOrdinal/2 CompareTo GetHashCode ToUpper ToLower", "They read strings, perhaps through ICU.") { UsesCulture = true },
        new("System.String", "Contains StartsWith EndsWith IndexOf LastIndexOf", "They read strings, perhaps through ICU.") { UsesCulture = true, RejectsNull = true },
        new("System.MemoryExtensions", "IndexOf* LastIndexOf* Contains* SequenceEqual SequenceCompareTo StartsWith EndsWith Equals CompareTo CommonPrefixLength Count", "They read spans of plain values, with vector instructions.") { UsesCulture = true },
        new("System.Text.Encoding System.Text.UTF8Encoding System.Text.UTF8Encoding+UTF8EncodingSealed System.Text.ASCIIEncoding System.Text.Latin1Encoding System.Text.UnicodeEncoding", "GetString/1 GetBytes/1 GetByteCount/1 GetCharCount/1",
            "They make a result that is at most three times their argument.") { RejectsNull = true },
        new("System.DateTime System.DateTimeOffset", "get_Now get_UtcNow get_Today ToLocalTime ToUniversalTime", "They read the clock, and the runtime's own time zone cache."),
        new("System.TimeZoneInfo", "get_* GetUtcOffset GetLocalUtcOffset GetDateTimeNowUtcOffsetFromUtc ConvertTime ConvertTimeFromUtc ConvertTimeToUtc IsDaylightSavingTime", "They fill the runtime's own time zone cache, and nothing else."),
        new("System.Globalization.CultureInfo", "get_* GetCultureInfo/1 GetFormat", "They fill the runtime's own culture data, from ICU."),
        new("System.Globalization.NumberFormatInfo System.Globalization.DateTimeFormatInfo", "get_* GetInstance GetMonthName GetDayName GetAbbreviated* GetEraName InternalGet* Tokenize", "They fill the runtime's own culture data, from ICU.") { UsesCulture = true },
        new("System.Globalization.CompareInfo System.Globalization.TextInfo System.Globalization.RegionInfo", "get_* Compare IndexOf LastIndexOf IsPrefix IsSuffix GetHashCode ToUpper ToLower ToTitleCase", "They read text through ICU."),
        new("System.Globalization.CultureData", "get_* GetCultureData", "They fill the runtime's own culture data, from ICU."),
        new("System.Globalization.Ordinal System.Globalization.OrdinalCasing", "EqualsIgnoreCase CompareStringIgnoreCase ToUpper/1", "They read text, and fill the runtime's own casing table.") { Arguments = Arguments.Any },
        new("System.Text.RegularExpressions.RegexCharClass", "CharInClass/3", "It looks a character up in a string.") { Arguments = Arguments.Any, DropsLast = true },
        new("System.Enum", "ToString HasFlag Equals GetHashCode CompareTo GetTypeCode GetValue InternalGetCorElementType", "An enum has no code of its own. Its names go into the runtime's own cache.") { Arguments = Arguments.Any },
        new("System.Enum", "GetName TryFormatUnconstrained TryFormat System.ISpanFormattable.TryFormat IsDefined TryParse ToObject GetUnderlyingType", "An enum has no code of its own. Its names go into the runtime's own cache."),
        new("System.Enum", "GetNames GetValues", "They copy the runtime's own cache.") { ReturnsNew = true },
        new("System.SR", "GetResourceString", "It reads the base library's messages, into the runtime's own cache.") { UsesCulture = true },
    ];
}
