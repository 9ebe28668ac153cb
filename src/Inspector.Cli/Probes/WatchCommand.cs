using System.CommandLine;
using Inspector.Cli.Options;
using Inspector.Cli.Resources;

namespace Inspector.Cli.Probes;

internal static class WatchCommand
{
    private static readonly Argument<string> Method = SharedOptions.Word(new Argument<string>("method") { Description = "Such as Shop.Checkout.Pay, Repo<T>.Get(int) or 'Shop.*.Get*'" });

    private static readonly Option<string> When = new("--when")
    {
        Description = "Only calls for which this is true, as in 'order.Total > 100'. It may use result, exception and duration (in milliseconds)",
        HelpName = "EXPR",
    };

    public static Command Create()
    {
        var command = new StreamCommand(ResourceKind.Hit, Prepare).Create("watch", "Stream a method's calls: arguments, result or exception, and duration", When);
        command.Add(Method);
        return command;
    }

    private static async Task<IEnumerable<SessionChange>> Prepare(ParseResult parsed, Capture capture)
    {
        var probe = new Probe { Kind = ProbeKind.Watch, Method = parsed.GetValue(Method), When = parsed.GetValue(When), Stack = parsed.GetValue(StreamCommand.Stack) };
        var run = await ProbeRun.OpenAsync(capture, probe);
        return await run.WishAsync();
    }
}
