using System.Globalization;

namespace Inspector.Analysis.Dumps;

/// <summary>A heading. Its rows are made one at a time, as they are shown.</summary>
internal sealed record Group(string Summary, int Count, Func<int, Row> RowAt, string? Note = null) : Node
{
    public static string Counted(long count, string one, string many) => $"{count.ToString("N0", CultureInfo.InvariantCulture)} {(count == 1 ? one : many)}";

    public static Group Of(string one, string many, List<Row> rows) => new(Counted(rows.Count, one, many), rows.Count, index => rows[index]);

    public override View View() => new(ValueKind.Group)
    {
        Text = Summary,
        Entries = new Entries(Count, index => Named(RowAt((int)index))),
        Note = () => Note,
    };

    private static Entry Named(Row row) => new(row.Value, Row: row);
}
