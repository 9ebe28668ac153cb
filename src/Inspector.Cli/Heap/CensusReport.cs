namespace Inspector.Cli.Heap;

/// <param name="Type">With no objects where only the earlier census had any.</param>
/// <param name="Change">Since the earlier census, if there is one.</param>
internal sealed record CensusRow(TypeTally Type, Tally? Change);

/// <summary>The rows of a census that a user has asked for.</summary>
/// <param name="Target">Whose heap it is.</param>
/// <param name="Census">The newest.</param>
/// <param name="Earlier">What it is compared with.</param>
internal sealed record CensusReport(TargetInfo Target, Census Census, Census? Earlier)
{
    public static string[] Orders { get; } = ["bytes", "count", "name"];

    public List<CensusRow> Rows { get; private init; } = [];

    /// <summary>The rows that fit, and are past the number asked for.</summary>
    public List<CensusRow> Rest { get; private init; } = [];

    public static Tally Sum(IEnumerable<Tally> parts)
    {
        long count = 0, bytes = 0;
        foreach (var part in parts) (count, bytes) = (count + part.Count, bytes + part.Bytes);
        return new Tally { Count = count, Bytes = bytes };
    }

    public static Tally Sum(IEnumerable<TypeTally> types) => Sum(types.Select(type => new Tally { Count = type.Count, Bytes = type.Bytes }));

    /// <summary>In a comparison, the rows are those that have changed, and go by their change.</summary>
    public CensusReport Select(Func<TypeTally, bool> fits, string? order, int top)
    {
        var rows = Earlier is null ? [.. Census.Types.Where(fits).Select(type => new CensusRow(type, null))] : Changes(Earlier).FindAll(row => fits(row.Type));
        rows.Sort((a, b) => (order == "name" ? 0 : Size(b).CompareTo(Size(a))) is not 0 and var larger ? larger : string.CompareOrdinal(a.Type.Name, b.Type.Name));
        return this with { Rows = rows[..Math.Min(top, rows.Count)], Rest = rows[Math.Min(top, rows.Count)..] };

        long Size(CensusRow row) => order == "count" ? row.Change?.Count ?? row.Type.Count : row.Change?.Bytes ?? row.Type.Bytes;
    }

    // Types of one name and assembly cannot be told apart between two censuses, so they are one row.
    private List<CensusRow> Changes(Census earlier)
    {
        var (before, after) = (earlier.Types.ToLookup(Key), Census.Types.ToLookup(Key));
        List<CensusRow> rows = [];
        foreach (var type in Census.Types.Concat(earlier.Types).DistinctBy(Key))
        {
            var (then, now) = (Sum(before[Key(type)]), Sum(after[Key(type)]));
            if (then != now) rows.Add(new(type with { Count = now.Count, Bytes = now.Bytes, Generations = null }, new Tally { Count = now.Count - then.Count, Bytes = now.Bytes - then.Bytes }));
        }

        return rows;

        static string Key(TypeTally type) => $"{type.Name}, {type.Assembly}";
    }
}
