using System.Globalization;
using Inspector.Cli.Output;

namespace Inspector.Cli.Attaching;

internal static class ProcessTable
{
    public static void Write(Audience audience, IReadOnlyList<ProcessInfo> processes)
    {
        List<string[]> rows = [["PID", "NAME", "RUNTIME", "AGENT", "COMMAND"], .. processes.Select(process => new[]
        {
            process.Pid.ToString(CultureInfo.InvariantCulture),
            CSharpLiteral.Escape(process.Name),
            process.Runtime ?? "?",
            process.OtherUser is { } user ? $"({user}'s)" : process.Endpoint is null ? "no" : "loaded",
            process.CommandLine,
        })];
        var widths = Enumerable.Range(0, rows[0].Length - 1).Select(column => rows.Max(row => row[column].Length) + 2).ToList();

        using var terminal = audience.Open();
        foreach (var row in rows)
        {
            var isHeading = row == rows[0];
            for (var column = 0; column < widths.Count; column++) terminal.Write(row[column].PadRight(widths[column]), isHeading ? Style.Heading : Style.Plain);
            terminal.Write(row[^1], isHeading ? Style.Heading : Style.Faint).EndLine(fit: true);
        }
    }
}
