using System.Globalization;
using Inspector.Agent.Values;

namespace Inspector.Agent.Extensions.Panels;

/// <summary>The text and the order of what callbacks give. Neither runs any of the app's code.</summary>
internal static class CellText
{
    public static string Of(object? cell) => cell switch
    {
        null => "",
        string text => text,
        int or long or decimal => ((IFormattable)cell).ToString(null, CultureInfo.InvariantCulture),
        _ => Value.Of(cell) is var value && GripMaker.Make(value, Views.Of(value)) is var grip && grip is { Kind: ValueKind.Enum or ValueKind.Scalar, Text: { } text } ? text : GripText.Of(grip),
    };

    /// <summary>Nulls come first, then numbers, times and enums by their size, then all else by its text.</summary>
    public static SortKey KeyOf(object? cell) => cell switch
    {
        null => new(0),
        long whole => new(1, whole, whole),
        DateTime time => new(1, time.Ticks, time.Ticks),
        DateTimeOffset time => new(1, time.UtcTicks, time.UtcTicks),
        TimeSpan time => new(1, time.Ticks, time.Ticks),
        DateOnly day => new(1, day.DayNumber),
        TimeOnly time => new(1, time.Ticks),
        Enum => new(1, Value.Of(cell).Integer),
        bool or byte or sbyte or short or ushort or int or uint or ulong or float or double or decimal => new(1, Convert.ToDouble(cell, CultureInfo.InvariantCulture)),
        _ => new(2, Text: Of(cell)),
    };

    /// <summary>The whole number decides between those that are too close for a double.</summary>
    internal readonly record struct SortKey(int Rank, double Size = 0, long Whole = 0, string? Text = null) : IComparable<SortKey>
    {
        public int CompareTo(SortKey other) =>
            (Rank, Size, Whole).CompareTo((other.Rank, other.Size, other.Whole)) is not 0 and var order ? order : string.Compare(Text, other.Text, StringComparison.OrdinalIgnoreCase);
    }
}
