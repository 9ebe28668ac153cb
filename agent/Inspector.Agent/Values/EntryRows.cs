using System.Globalization;

namespace Inspector.Agent.Values;

/// <summary>Names entries the way a path reaches them: [3], [1,2], ["north"], or [#3] where a key cannot be written down.</summary>
internal static class EntryRows
{
    public static Row Of(Entries entries, long position, Entry entry)
    {
        if (entry.Row is { } row) return row;
        if (entry.Key is not { } key) return Named(entries.Grid is { } grid ? Indexes(grid, position) : Digits(position), entry.Value);
        return Literal(key) is { } literal ? Named(literal, entry.Value) : Named("#" + Digits(position), new Pair(key, entry.Value));
    }

    /// <summary>A key as a path writes it, or null for a key that is an object or too long.</summary>
    public static string? Literal(Value key)
    {
        if (key.Reference is string text) return text.Length <= Limits.PreviewStringChars ? CSharpLiteral.Quote(text) : null;
        return Views.Of(key) switch
        {
            { Kind: ValueKind.Char, Text: { } letter } => CSharpLiteral.Quote(letter, '\''),
            { Kind: ValueKind.Number or ValueKind.Boolean or ValueKind.Enum, Text: { } plain } => plain,
            { Kind: ValueKind.Scalar, Text: { Length: <= Limits.PreviewStringChars } scalar } => CSharpLiteral.Quote(scalar),
            _ => null,
        };
    }

    /// <summary>The position of these indexes, or null where they lie outside the array.</summary>
    public static long? PositionIn(Array grid, IReadOnlyList<long> indexes)
    {
        if (indexes.Count != grid.Rank) return null;
        long position = 0;
        for (var dimension = 0; dimension < grid.Rank; dimension++)
        {
            var index = indexes[dimension] - grid.GetLowerBound(dimension);
            if (index < 0 || index >= grid.GetLength(dimension)) return null;
            position = (position * grid.GetLength(dimension)) + index;
        }

        return position;
    }

    private static Row Named(string index, Value value) => new($"[{index}]", MemberKind.Entry, $"[{index}]", value);

    private static string Digits(long number) => number.ToString(CultureInfo.InvariantCulture);

    private static string Indexes(Array grid, long position)
    {
        var indexes = new string[grid.Rank];
        for (var dimension = grid.Rank - 1; dimension >= 0; dimension--)
        {
            (position, var index) = Math.DivRem(position, grid.GetLength(dimension));
            indexes[dimension] = Digits(index + grid.GetLowerBound(dimension));
        }

        return string.Join(",", indexes);
    }
}
