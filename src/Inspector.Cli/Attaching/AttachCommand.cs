using System.CommandLine;
using Inspector.Cli.Options;
using Inspector.Cli.Output;

namespace Inspector.Cli.Attaching;

internal static class AttachCommand
{
    public static Command Create()
    {
        var command = new Command("attach", "Open the viewer on a running process") { SharedOptions.Target };
        ViewerSession.AddOptions(command);
        command.SetAction(Attach);
        return command;
    }

    public static async Task<int> OpenPicker(ParseResult parsed)
    {
        await using var viewer = await ViewerSession.StartAsync(parsed);
        viewer.Open();
        Terminal.Tell("Pick a process in the viewer. Ctrl+C closes it.");
        await viewer.Stopping;
        return ExitCode.Done;
    }

    /// <summary>Loads the agent before the page opens, so that a failure is told in the terminal.</summary>
    public static async Task<TargetInfo> Show(ViewerSession viewer, int pid)
    {
        using var target = await viewer.Host.Machine.AttachAsync(pid, new AttachOptions { Resume = false });
        viewer.Host.Adopt(pid);
        viewer.Open(pid);
        return target.Info;
    }

    private static async Task<int> Attach(ParseResult parsed)
    {
        var pid = await (await ViaOptions.MachineAsync(parsed)).ResolveAsync(parsed.GetRequiredValue(SharedOptions.Target));
        await using var viewer = await ViewerSession.StartAsync(parsed);
        var target = await Show(viewer, pid);
        Terminal.Tell($"Attached to {target.Name} ({pid}) on {target.Runtime}. Ctrl+C closes the viewer; the app runs on.");
        await viewer.Stopping;
        return ExitCode.Done;
    }
}
