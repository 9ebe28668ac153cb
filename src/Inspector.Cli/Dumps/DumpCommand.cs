using System.CommandLine;
using Inspector.Analysis.Dumps;
using Inspector.Cli.Options;
using Inspector.Cli.Output;

namespace Inspector.Cli.Dumps;

internal static class DumpCommand
{
    private static readonly Option<string?> Output = new("--output", "-o") { Description = "The file to write, or a folder for it (default: NAME-PID-TIME.dmp here)", HelpName = "PATH" };
    private static readonly Option<string> Kind = new Option<string>("--type") { Description = "Objects and stacks, all memory, or stacks alone (default: heap)" }.AcceptOnlyFromAmong("heap", "full", "mini");
    private static readonly Option<bool> Force = new("--force") { Description = "Replace the file if it exists" };

    public static Command Create()
    {
        var command = new Command("dump", "Write a dump of a process, which only you can read. The app is paused meanwhile") { SharedOptions.Target, Output, Kind, Force };
        command.Validators.Add(result =>
        {
            if (result.GetResult(Output)?.Tokens is [{ Value: "" or "-" }]) result.AddError("--output takes the path of a file or a folder.");
        });
        command.SetAction(Run);
        return command;
    }

    private static async Task Run(ParseResult parsed)
    {
        var pid = DotNetProcesses.Resolve(parsed.GetRequiredValue(SharedOptions.Target));
        var (kind, force) = (Enum.Parse<DumpKind>(parsed.GetValue(Kind) ?? "heap", ignoreCase: true), parsed.GetValue(Force));
        var path = DumpWriter.Destination(pid, parsed.GetValue(Output), force);

        using var interrupt = new Interrupt(alsoTerminate: true);
        WrittenDump written;
        try
        {
            written = await DumpWriter.WriteAsync(pid, path, kind, force, cost => Terminal.Tell($"A dump {cost.Text}."), interrupt.Token);
        }
        catch (Exception error) when (interrupt.Token.IsCancellationRequested && error is OperationCanceledException or InspectorException)
        {
            throw new InspectorException(ErrorCode.Cancelled, "Stopped, and no file is left. The app goes on once its runtime has finished the dump.");
        }

        if (parsed.GetValue(SharedOptions.Json))
        {
            JsonOutput.PrintObject(json =>
            {
                json.WriteNumber("pid", pid);
                json.WriteText("path", written.Path);
                json.WriteString("type", Words.Name(written.Kind));
                json.WriteNumber("bytes", written.Bytes);
                json.WriteNumber("pauseMs", Math.Round(written.Pause.TotalMilliseconds));
            });
            return;
        }

        Terminal.Tell($"Wrote {Quantity.Bytes(written.Bytes)}. The app was paused for {Quantity.Duration(written.Pause.TotalMicroseconds)}. The file holds the app's memory, secrets included.");
        using var terminal = new Terminal();
        terminal.Write(written.Path).EndLine();
    }
}
