using System.CommandLine;
using System.Diagnostics;
using System.Runtime.InteropServices;
using Inspector.Cli.Output;

namespace Inspector.Cli.Attaching;

internal static class DemoCommand
{
    public static Command Create()
    {
        var command = new Command("demo", "Start a sample shop, attach to it and open the viewer");
        ViewerSession.AddOptions(command);
        command.SetAction(Run);
        return command;
    }

    private static async Task<int> Run(ParseResult parsed)
    {
        await using var viewer = await ViewerSession.StartAsync(parsed);

        // The shop ends when its input closes, so it cannot outlive the tool, however the tool ends.
        var dotnet = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..", OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet"));
        using var shop = new Process
        {
            StartInfo = new ProcessStartInfo(dotnet, [Path.Combine(AppContext.BaseDirectory, "demo", "Inspector.Demo.dll"), "--until-input-ends"])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
            },
        };
        shop.Start();
        try
        {
            var address = await shop.StandardOutput.ReadLineAsync()
                ?? throw new InspectorException(ErrorCode.Unreachable, "The demo ended before it was ready. Its own message is above.");
            _ = shop.StandardOutput.BaseStream.CopyToAsync(Stream.Null);

            await AttachCommand.Show(viewer, shop.Id);
            Terminal.Tell($"The demo shop is process {shop.Id}, at {address}. Ctrl+C ends it.");
            Terminal.Tell("It has bugs to find: its memory grows, receipts never come, nobody gets loyalty points, checkout is slow, and two threads are stuck.");
            Terminal.Tell($"In another terminal, try: inspector show {shop.Id} Shop.Store");
            await viewer.Stopping;
            return ExitCode.Done;
        }
        finally
        {
            shop.StandardInput.Close();
            if (!shop.WaitForExit(TimeSpan.FromSeconds(Limits.AttachSeconds))) shop.Kill();
        }
    }
}
