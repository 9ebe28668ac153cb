using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using Inspector.Cli.Options;
using Inspector.Cli.Output;

namespace Inspector.Cli.Attaching;

internal static class RunCommand
{
    private static readonly Option<bool> Wait = new("--wait") { Description = "Hold Main until a client has connected" };
    private static readonly Argument<string[]> Words = new("command") { Description = "The program and its arguments, after --", Arity = ArgumentArity.OneOrMore };

    public static Command Create()
    {
        var command = new Command("run", "Start a program with the agent and open the viewer; ends with the program's exit code") { Wait, Words };
        Words.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: ['-', ..] option }, ..]) result.AddError($"There is no option '{option}'.");
        });
        ViewerSession.AddOptions(command);
        command.SetAction(Run);
        return command;
    }

    private static async Task<int> Run(ParseResult parsed)
    {
        var (words, wait) = (parsed.GetRequiredValue(Words), parsed.GetValue(Wait));
        await using var viewer = await ViewerSession.StartAsync(parsed);
        using var launcher = new Launcher(viewer.Host.Adopt);
        using var program = new Process { StartInfo = new ProcessStartInfo(words[0], words[1..]) };
        launcher.Prepare(program.StartInfo, wait, parsed.GetValue(SharedOptions.ReadOnly));

        // The URL comes first, so that a script finds it ahead of the program's own output.
        viewer.Open(launching: true);
        if (wait) Terminal.Tell($"Main waits for the viewer or another client, for up to {Limits.WaitForClientSeconds} s.");
        try
        {
            program.Start();
        }
        catch (Win32Exception error)
        {
            throw new InspectorException(
                ErrorCode.Unreachable, $"'{words[0]}' cannot be started: {new Win32Exception(error.NativeErrorCode).Message}. Give a program, as in: inspector run -- dotnet App.dll");
        }

        // Ctrl+C reaches the program by itself, through the terminal. A request to terminate comes to the tool alone.
        var exit = program.WaitForExitAsync();
        if (await Task.WhenAny(exit, viewer.Stopping) != exit && !OperatingSystem.IsWindows() && (await viewer.Stopping == PosixSignal.SIGTERM || Console.IsInputRedirected))
            Posix.Terminate(program.Id);
        await exit;
        return program.ExitCode;
    }
}
