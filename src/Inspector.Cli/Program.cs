using System.CommandLine;
using System.Runtime.CompilerServices;
using Inspector.Analysis.Dumps;
using Inspector.Cli.Options;
using Inspector.Cli.Output;

namespace Inspector.Cli;

internal static class Program
{
    public static int Run(string[] arguments) => arguments is [DumpServer.Command, ..] ? ServeDump(arguments) : RunAsync(arguments).GetAwaiter().GetResult();

    // Apart, so that no other command loads that assembly for it.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int ServeDump(string[] arguments) => DumpServer.Run(arguments);

    private static async Task<int> RunAsync(string[] arguments)
    {
        WarmUp.Start();
        var parsed = CommandLine.Parse(arguments);
        if (CommandLine.Fault(parsed) is { } fault) return Fail(ExitCode.Usage, fault);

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
