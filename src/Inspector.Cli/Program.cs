using System.CommandLine;
using Inspector.Cli.Commands;
using Inspector.Cli.Heap;
using Inspector.Cli.Output;
using Inspector.Cli.Panels;

namespace Inspector.Cli;

internal static class Program
{
    public static int Run(string[] arguments) => RunAsync(arguments).GetAwaiter().GetResult();

    private static async Task<int> RunAsync(string[] arguments)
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

        // A path or a program's argument may start with @, so that is not read as a file of arguments.
        var parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors is [var first, ..] && parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
        {
            var command = parsed.CommandResult.Command;
            var cause = string.Join(' ', first.Message.Split(['\r', '\n', '\t'], StringSplitOptions.RemoveEmptyEntries)).TrimEnd('.');
            return Fail(ExitCode.Usage, $"{cause}. See 'inspector {(command == root ? "" : command.Name + " ")}--help'.");
        }

        try
        {
            return await parsed.InvokeAsync(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }
        catch (InspectorException error)
        {
            return Fail(error.Code == ErrorCode.Unreachable ? ExitCode.Unreachable : ExitCode.Failed, error.Message);
        }
        catch (Exception error)
        {
            return Fail(ExitCode.Failed, $"Inspector failed with {error.GetType().Name}: {error.Message}");
        }
        finally
        {
            ViaOptions.Close();
        }
    }

    private static int Fail(int code, string message)
    {
        Terminal.Tell(message);
        return code;
    }
}
