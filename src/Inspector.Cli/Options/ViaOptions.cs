using System.CommandLine;

namespace Inspector.Cli.Options;

/// <summary>The machine that a command's targets are on.</summary>
internal static class ViaOptions
{
    private static readonly Option<string> Via = new("--via") { Description = "Reach targets through this command, such as 'ssh host' or 'docker exec -i name'", HelpName = "COMMAND", Recursive = true };
    private static readonly Option<string> Tool = new("--via-tool") { Description = "The tool's path there, if it is not on the PATH", HelpName = "PATH", Recursive = true };

    // These start a program, or write or read a file, on the machine that they run on.
    private static readonly string[] LocalCommands = ["demo", "run", "env", "dump", "open", "relay"];

    private static Task<Machine>? _machine;

    public static void AddTo(RootCommand root)
    {
        root.Add(Via);
        root.Add(Tool);
        root.Add(RelayCommand());
        foreach (var command in root.Subcommands.Append(root))
        {
            command.Validators.Add(result =>
            {
                var via = result.GetResult(Via)?.Tokens is [{ Value: var given }] ? given : null;
                if (via is null && result.GetResult(Tool) is not null) result.AddError("--via-tool goes with --via.");
                else if (via?.Trim() is "") result.AddError("--via takes a command, such as 'ssh host'.");
                else if (via is not null && LocalCommands.Contains(command.Name)) result.AddError($"'{command.Name}' works only on the machine that it runs on. Run it there: {via} inspector {command.Name} …");
            });
        }
    }

    public static bool IsRemote(ParseResult parsed) => parsed.GetValue(Via) is not null;

    /// <summary>The command is started once, and ends when the tool does.</summary>
    public static Task<Machine> MachineAsync(ParseResult parsed) => _machine ??= parsed.GetValue(Via) is { } via ? ReachAsync(via, parsed.GetValue(Tool)) : Task.FromResult(Machine.Local);

    /// <summary>For a server that outlives the command: each call starts that anew, and the caller disposes the machine.</summary>
    public static Func<CancellationToken, Task<Machine>> Reacher(ParseResult parsed) =>
        cancellation => parsed.GetValue(Via) is { } via ? Machine.ReachAsync(via, parsed.GetValue(Tool) ?? "inspector", cancellation) : Task.FromResult(Machine.Local);

    /// <summary>Attaches to the target of that pid or name; without one, to the command's own.</summary>
    public static async Task<AttachedTarget> AttachAsync(ParseResult parsed, AttachOptions? options, string? target = null, CancellationToken cancellation = default) =>
        await (await MachineAsync(parsed)).AttachToAsync(target ?? parsed.GetRequiredValue(SharedOptions.Target), options, cancellation);

    public static void Close()
    {
        if (_machine is { IsCompletedSuccessfully: true }) _machine.Result.Dispose();
    }

    private static async Task<Machine> ReachAsync(string via, string? tool)
    {
        using var interrupt = new Interrupt(alsoTerminate: true);
        try
        {
            return await Machine.ReachAsync(via, tool ?? "inspector", interrupt.Token);
        }
        catch (OperationCanceledException)
        {
            throw new InspectorException(ErrorCode.Cancelled, "Cancelled.");
        }
    }

    private static Command RelayCommand()
    {
        var command = new Command("relay", "Serve this machine's processes on the standard streams, to an Inspector that has --via") { Hidden = true };
        command.SetAction(_ => RelayServer.Run(Console.OpenStandardInput(), Console.OpenStandardOutput(), (doing, error) => Output.Terminal.Tell($"{doing} failed in the relay: {error.Message}")));
        return command;
    }
}
