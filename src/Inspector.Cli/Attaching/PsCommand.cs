using System.CommandLine;
using System.Text.Json;
using Inspector.Cli.Options;
using Inspector.Cli.Output;

namespace Inspector.Cli.Attaching;

internal static class PsCommand
{
    public static Command Create()
    {
        var command = new Command("ps", "List .NET processes, without touching them");
        command.SetAction(async parsed =>
        {
            using var audience = SharedOptions.Audience(parsed);
            var processes = await (await ViaOptions.MachineAsync(parsed)).ListAsync();
            if (parsed.GetValue(SharedOptions.Json)) JsonOutput.Print(json => WriteJson(json, processes));
            else if (processes.Count == 0) Terminal.Tell("No .NET process is running. 'inspector demo' starts one.");
            else ProcessTable.Write(audience, processes);
        });
        return command;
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
