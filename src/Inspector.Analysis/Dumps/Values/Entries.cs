using System.Globalization;

namespace Inspector.Analysis.Dumps;

/// <param name="Value">The element, or what the key maps to.</param>
/// <param name="Key">Set in maps.</param>
/// <param name="Row">Set in groups, whose entries have names and paths of their own.</param>
internal readonly record struct Entry(Value Value, Value? Key = null, Row? Row = null);

/// <summary>A collection's entries. The dump may have caught it half changed, so the count bounds every walk.</summary>
/// <param name="Count">How many it has.</param>
/// <param name="At">The entry at a position, or null where the collection ends early.</param>
internal sealed record Entries(long Count, Func<long, Entry?> At)
{
    /// <summary>Whether counting stopped at the limit.</summary>
    public bool AtLeast { get; init; }

    /// <summary>The lengths and lower bounds of an array whose indexes are not just positions.</summary>
    public (int Length, int Lower)[]? Grid { get; init; }

    /// <summary>Part of an array, cut to what the array really has.</summary>
    public static Entries Of(Value array, long start = 0, long count = long.MaxValue) =>
        new(array.Type?.IsArray == true && start >= 0 ? Math.Max(Math.Min(count, array.Length - start), 0) : 0, index => new Entry(array.Element(start + index)));

    /// <summary>For entries that only links lead to. Reading on from the last position costs one step. Without a count, they are counted.</summary>
    public static Entries Walked(long? count, IEnumerable<Value> nodes)
    {
        IEnumerator<Value>? cursor = null;
        var position = long.MaxValue;
        var total = count ?? nodes.Take(Limits.TreeRows).Count();
        return new(Math.Max(total, 0), index =>
        {
            if (index < position) (cursor, position) = (nodes.GetEnumerator(), -1);
            for (; position < index; position++)
            {
                if (!cursor!.MoveNext()) return null;
            }

            return new Entry(cursor!.Current);
        })
        { AtLeast = count is null && total == Limits.TreeRows };
    }

    public Entries Select(Func<Value, Entry> project) => this with { At = index => At(index) is { } entry ? project(entry.Value) : null };

    public IEnumerable<Entry> From(long start)
    {
        for (var index = start; index < Count && At(index) is { } entry; index++) yield return entry;
    }

    public IEnumerable<Value> Values() => From(0).Select(entry => entry.Value);

    /// <summary>Named the way a path reaches them: [3], [1,2], ["north"], or [#3] where a key cannot be written down.</summary>
    public IEnumerable<Row> Rows(long start) => From(start).Select((entry, index) => RowOf(start + index, entry));

    public Row RowOf(long position, Entry entry) => entry switch
    {
        { Row: { } row } => row,
        { Key: { } key } => Literal(key) is { } literal ? Named(literal, entry.Value) : Named($"#{position}", new Pair(key, entry.Value)),
        _ => Named(Indexes(position), entry.Value),
    };

    /// <summary>Null where the indexes lie outside it.</summary>
    public long? PositionOf(IReadOnlyList<long> indexes)
    {
        if (Grid is null) return indexes is [>= 0 and var only] && only < Count ? only : null;
        return indexes.Count == Grid.Length && Grid.Zip(indexes).All(pair => pair.Second >= pair.First.Lower && pair.Second - pair.First.Lower < pair.First.Length)
            ? Grid.Zip(indexes).Aggregate(0L, (position, pair) => (position * pair.First.Length) + pair.Second - pair.First.Lower)
            : null;
    }

    /// <summary>A key as a path writes it, or null for a key that is an object or too long.</summary>
    public static string? Literal(Value key) => Views.Of(key) switch
    {
        { Kind: ValueKind.String, LongText: { Length: <= Limits.PreviewStringChars } text } => CSharpLiteral.Quote(text.Head(text.Length)),
        { Kind: ValueKind.Char, Text: { } letter } => CSharpLiteral.Quote(letter, '\''),
        { Kind: ValueKind.Number or ValueKind.Boolean or ValueKind.Enum, Text: { } plain } => plain,
        { Kind: ValueKind.Scalar, Text: { Length: <= Limits.PreviewStringChars } scalar } => CSharpLiteral.Quote(scalar),
        _ => null,
    };

    private static Row Named(string index, Value value) => new($"[{index}]", MemberKind.Entry, $"[{index}]", value);

    private string Indexes(long position)
    {
        if (Grid is null) return position.ToString(CultureInfo.InvariantCulture);
        Stack<long> indexes = new();
        foreach (var (length, lower) in Enumerable.Reverse(Grid))
        {
            (position, var index) = Math.DivRem(position, Math.Max(length, 1));
            indexes.Push(index + lower);
        }

        return string.Join(',', indexes.Select(index => index.ToString(CultureInfo.InvariantCulture)));
    }
}
