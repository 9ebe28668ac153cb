using System.CommandLine;
using Inspector.Analysis.Dumps;
using Inspector.Cli.Attaching;
using Inspector.Cli.Options;
using Inspector.Cli.Output;

namespace Inspector.Cli.Dumps;

internal static class OpenCommand
{
    private static readonly Argument<string> File = SharedOptions.Word(new Argument<string>("dump") { Description = "A dump from 'inspector dump', from dotnet-dump or from a crash" });

    public static Command Create()
    {
        var command = new Command("open", "Open the viewer on a dump") { File };
        TargetOrDump.AddOptions(command);
        ViewerSession.AddOptions(command);
        command.SetAction(Open);
        return command;
    }

    // The dump is read before the page opens, so that a failure is told in the terminal.
    private static async Task<int> Open(ParseResult parsed)
    {
        using var dump = await DumpFile.OpenAsync(parsed.GetRequiredValue(File), TargetOrDump.Options(parsed));
        await using var viewer = await ViewerSession.StartAsync(parsed);
        viewer.Host.Show(dump);
        viewer.Open();
        Terminal.Tell($"Opened a dump of {dump.Summary}. Ctrl+C closes the viewer.");
        if (dump.HeapProblem is { } problem) Terminal.Tell(problem);
        await viewer.Stopping;
        return ExitCode.Done;
    }
}
