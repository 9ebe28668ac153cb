using System.CommandLine;
using System.CommandLine.Invocation;
using Inspector.Cli.Attaching;
using Inspector.Cli.Dumps;
using Inspector.Cli.Extensions;
using Inspector.Cli.Heap;
using Inspector.Cli.Mcp;
using Inspector.Cli.Network;
using Inspector.Cli.Options;
using Inspector.Cli.Probes;
using Inspector.Cli.Resources;
using Inspector.Cli.Scripts;
using Inspector.Cli.Tasks;
using Inspector.Cli.Threads;
using Inspector.Cli.Traces;
using Inspector.Cli.Values;

namespace Inspector.Cli;

/// <summary>Every command, in the order of the help. Each lies in its feature's folder.</summary>
internal static class CommandLine
{
    private static readonly RootCommand Root = Create();

    // A path or a program's argument may start with @, so that is not read as a file of arguments.
    public static ParseResult Parse(string[] arguments) => Root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });

    /// <summary>What is wrong with the usage, in one line. Null if nothing is.</summary>
    public static string? Fault(ParseResult parsed)
    {
        if (parsed is not { Errors: [var first, ..], Action: ParseErrorAction }) return null;
        var command = parsed.CommandResult.Command;
        var cause = string.Join(' ', first.Message.Split(['\r', '\n', '\t'], StringSplitOptions.RemoveEmptyEntries)).TrimEnd('.');
        return $"{cause}. See 'inspector {(command == Root ? "" : command.Name + " ")}--help'.";
    }

    private static RootCommand Create()
    {
        var root = new RootCommand("Browser DevTools for a running .NET process. Without a command, opens the viewer on a list of processes.")
        {
            SharedOptions.Json,
            SharedOptions.ReadOnly,
            DemoCommand.Create(),
            PsCommand.Create(),
            AttachCommand.Create(),
            RunCommand.Create(),
            EnvCommand.Create(),
            ShowCommand.Create(),
            EvalCommand.Create(),
            ReplCommand.Create(),
            LogsCommand.Create(),
            new StreamCommand(ResourceKind.Exception).Create("exceptions", "Stream exceptions as they are thrown, caught or not"),
            EventsCommand.Create(),
            HttpCommand.Create(),
            MetricsCommand.Create(),
            TracesCommand.Create(),
            WatchCommand.Create(),
            LogpointCommand.Create(),
            ThreadsCommand.Create(),
            TasksCommand.Create(),
            CensusCommand.Create(),
            FindCommand.Create(),
            DumpCommand.Create(),
            OpenCommand.Create(),
            WhyCommand.Create(),
            PanelsCommand.Create(),
            ExtensionCommand.Create(),
            DetachCommand.Create(),
            McpCommand.Create(),
        };
        ViewerSession.AddOptions(root);
        ViaOptions.AddTo(root);
        root.SetAction(AttachCommand.OpenPicker);
        return root;
    }
}
