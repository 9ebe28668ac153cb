using Inspector.Cli.Output;

namespace Inspector.Cli.Heap;

/// <summary>Prints the table, and then the sums, where a terminal leaves them in sight.</summary>
internal sealed class CensusText(Terminal terminal, CensusReport report)
{
    private const int Width = 12, MostSuspects = 4;

    private static readonly string[] Generations = ["gen 0", "gen 1", "gen 2", "large", "pinned", "frozen"];

    /// <summary>Ends a line with what was done to the app.</summary>
    public static void WriteCost(Terminal terminal, TargetInfo target, bool collected, double pauseMilliseconds)
    {
        terminal.Write(collected ? "Garbage was collected first." : $"Garbage is included{(target.Dump is null ? terminal.Hint("collect", option => $"; {option} removes it first") : "")}.", Style.Faint);
        if (target.Dump is null) terminal.Write($" The app was paused for {Quantity.Duration(pauseMilliseconds * 1000)}.", Style.Faint);
        terminal.EndLine();
    }

    public void Write(bool byGeneration)
    {
        var census = report.Census;
        byGeneration &= census.Types is [{ Generations: not null }, ..];
        if (report.Rows.Count > 0)
        {
            IEnumerable<string> headings = report.Earlier is null ? ["bytes", "count", .. byGeneration ? Generations : []] : ["+bytes", "+count", "bytes", "count"];
            terminal.Write(string.Concat(headings.Select(heading => heading.ToUpperInvariant().PadLeft(Width))) + "  TYPE", Style.Heading).EndLine();
        }

        foreach (var row in report.Rows) Row(row, byGeneration);
        if (report.Rest.Count > 0) terminal.Write($"… {Words.Counted(report.Rest.Count, "more type")}, with {RestBytes()}{terminal.Hint("top", option => $"; {option} lists more")}.", Style.Faint).EndLine();
        else if (report.Rows.Count == 0) terminal.Write(report.Earlier is null ? "No type fits." : "No type that fits has changed.").EndLine();

        terminal.EndLine();
        Suspects();
        Sums(census);
        foreach (var note in census.Notes ?? []) terminal.Write(note, Style.Warning).EndLine();
        if (report.Earlier is not null && !census.Collected && report.Target.Dump is null) terminal.Write("Much of the change may be garbage, some of it Inspector's.", Style.Warning).EndLine();
        WriteCost(terminal, report.Target, census.Collected, census.PauseMilliseconds + (report.Earlier?.PauseMilliseconds ?? 0));
    }

    private static string Signed(long number, Func<long, string> spell) => (number > 0 ? "+" : "") + spell(number);

    private string RestBytes() => report.Earlier is null
        ? Quantity.Bytes(report.Rest.Sum(row => row.Type.Bytes))
        : "a change of " + Signed(report.Rest.Sum(row => row.Change!.Bytes), Quantity.Bytes);

    private void Row(CensusRow row, bool byGeneration)
    {
        if (row.Change is { } change) terminal.Write(Signed(change.Bytes, Quantity.Bytes).PadLeft(Width) + Signed(change.Count, Words.Number).PadLeft(Width), change.Bytes > 0 ? Style.Warning : Style.Faint);
        terminal.Write(Quantity.Bytes(row.Type.Bytes).PadLeft(Width) + Words.Number(row.Type.Count).PadLeft(Width));
        foreach (var part in byGeneration ? row.Type.Generations ?? [] : []) terminal.Write((part.Count == 0 ? "-" : Quantity.Bytes(part.Bytes)).PadLeft(Width), Style.Faint);
        terminal.Write("  " + row.Type.Name, row.Type.Owner == CodeOwner.App ? Style.Type : Style.Plain).EndLine(fit: true);
    }

    // A leak begins with a few small objects, which the framework's buffers push off the table.
    private void Suspects()
    {
        var grown = report.Rows.Concat(report.Rest).Where(row => row is { Type.Owner: CodeOwner.App, Change.Count: > 0 }).OrderByDescending(row => row.Change!.Count).ThenBy(row => row.Type.Name.Length).Take(MostSuspects).ToList();
        if (grown.Count == 0)
        {
            if (report.Census.Collected && report.Rows.Exists(row => row is { Type.Owner: not CodeOwner.App, Change.Bytes: > 0 }))
                terminal.Write("No type of the app's among these has more objects. Inspector's own strings and arrays can add a few hundred KiB.").EndLine();
            return;
        }

        terminal.Write("Of the app's types, these grew most: ");
        foreach (var (index, row) in grown.Index()) terminal.Write(index == 0 ? "" : ", ").Write(row.Type.Name, Style.Type).Write(" +" + Words.Number(row.Change!.Count), Style.Warning);
        terminal.Write(".").EndLine();
    }

    private void Sums(Census census)
    {
        var sum = CensusReport.Sum(census.Types);
        terminal.Write($"{Quantity.Bytes(sum.Bytes)} in {Words.Counted(sum.Count, "object")} of {Words.Counted(census.Types.Count, "type")}");
        if (report.Earlier is { } earlier && CensusReport.Sum(earlier.Types) is var before) terminal.Write($" ({Signed(sum.Bytes - before.Bytes, Quantity.Bytes)}, {Signed(sum.Count - before.Count, Words.Number)})");
        var parts = Generations.Select((name, index) => (Name: name, Bytes: census.Types.Sum(type => type.Generations?[index].Bytes ?? 0))).Where(part => part.Bytes > 0).ToList();
        terminal.Write(parts.Count == 0 ? "." : $": {string.Join(", ", parts.Select(part => $"{part.Name} {Quantity.Bytes(part.Bytes)}"))}.").EndLine();
    }
}
