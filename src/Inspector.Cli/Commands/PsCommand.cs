using System.CommandLine;
using System.Globalization;
using System.Text.Json;
using Inspector.Cli.Output;

namespace Inspector.Cli.Commands;

internal static class PsCommand
{
    public static Command Create()
    {
        var command = new Command("ps", "List .NET processes, without touching them");
        command.SetAction(async parsed =>
        {
            var processes = await (await ViaOptions.MachineAsync(parsed)).ListAsync();
            if (parsed.GetValue(SharedOptions.Json)) JsonOutput.Print(json => WriteJson(json, processes));
            else if (processes.Count == 0) Terminal.Tell("No .NET process is running. 'inspector demo' starts one.");
            else PrintTable(processes);
        });
        return command;
    }

    private static void PrintTable(IReadOnlyList<ProcessInfo> processes)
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

        using var terminal = new Terminal();
        foreach (var row in rows)
        {
            var isHeading = row == rows[0];
            for (var column = 0; column < widths.Count; column++) terminal.Write(row[column].PadRight(widths[column]), isHeading ? Style.Heading : Style.Plain);
            terminal.Write(row[^1], isHeading ? Style.Heading : Style.Faint).EndLine(fit: true);
        }
    }

    private static void WriteJson(Utf8JsonWriter json, IReadOnlyList<ProcessInfo> processes)
    {
        json.WriteStartArray();
        foreach (var process in processes)
        {
            json.WriteStartObject();
            json.WriteNumber("pid", process.Pid);
            json.WriteText("name", process.Name);
            json.WriteText("runtime", process.Runtime);
            json.WriteText("commandLine", process.CommandLine);
            json.WriteBoolean("agent", process.Endpoint is not null);
            json.WriteText("endpoint", process.Endpoint);
            json.WriteText("otherUser", process.OtherUser);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
