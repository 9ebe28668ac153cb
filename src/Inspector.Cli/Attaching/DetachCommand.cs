using System.CommandLine;
using Inspector.Cli.Options;
using Inspector.Cli.Output;

namespace Inspector.Cli.Attaching;

internal static class DetachCommand
{
    public static Command Create()
    {
        var command = new Command("detach", "End every client's connection to a process, free their handles and close the endpoint") { SharedOptions.Target };
        command.SetAction(Detach);
        return command;
    }

    private static async Task Detach(ParseResult parsed)
    {
        var machine = await ViaOptions.MachineAsync(parsed);
        var pid = await machine.ResolveAsync(parsed.GetRequiredValue(SharedOptions.Target));
        using var target = await machine.ConnectAsync(pid, new AttachOptions { Resume = false });
        if (target is not null)
        {
            await target.DetachAsync();
            await target.Connection.Closed;
        }

        if (parsed.GetValue(SharedOptions.Json))
        {
            JsonOutput.PrintObject(json =>
            {
                json.WriteNumber("pid", pid);
                json.WriteBoolean("detached", target is not null);
            });
            return;
        }

        using var terminal = new Terminal();
        terminal.Write(target is null ? $"Process {pid} has no agent listening, so there is nothing to detach." : $"Detached from {target.Info.Name} ({pid}).").EndLine();
    }
}
