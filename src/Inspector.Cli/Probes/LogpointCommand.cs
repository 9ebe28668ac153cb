using System.CommandLine;
using System.Globalization;
using Inspector.Cli.Options;
using Inspector.Cli.Resources;
using Inspector.Cli.Scripts;

namespace Inspector.Cli.Probes;

internal static class LogpointCommand
{
    private static readonly Argument<string> Place = SharedOptions.Word(new Argument<string>("place") { Description = "A file's name, or any tail of its path, and a line", HelpName = "File.cs:line" });

    private static readonly Argument<string> Message = new("message") { Description = "Text with {expressions}, to print in place of the locals", Arity = ArgumentArity.ZeroOrOne };

    private static readonly Option<string> When = new("--when") { Description = "Only when this is true, as in 'total > 100'", HelpName = "EXPR" };
    private static readonly Option<bool> Wait = new("--wait") { Description = "If no assembly has the file, wait for one that has" };

    private static readonly Option<bool> Pause = new("--pause")
    {
        Description = $"Hold each thread there, for up to {Limits.HoldSeconds} s. A line of input is C# that can use its locals, and an empty one resumes it",
    };

    public static Command Create()
    {
        Place.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: not ['-', ..] and var text }] && Split(text) is null) result.AddError($"A place is a file and a line from 1 on, such as Checkout.cs:42, not '{text}'.");
        });

        // The parser would take a misspelt option for the message, which may itself start with dashes.
        Message.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: ['-', '-', >= 'a' and <= 'z', ..] option }] && !option.Contains(' ')) result.AddError($"There is no option '{option}'.");
        });
        var command = new StreamCommand(ResourceKind.Hit, Prepare).Create("logpoint", "Stream the locals at a line, or a message made from them", When, Wait, Pause);
        command.Add(Place);
        command.Add(Message);
        return command;
    }

    public static (string File, int Line)? Split(string place) =>
        place.LastIndexOf(':') is > 0 and var colon && int.TryParse(place.AsSpan(colon + 1), NumberStyles.None, CultureInfo.InvariantCulture, out var line) && line > 0 ? (place[..colon], line) : null;

    private static async Task<IEnumerable<SessionChange>> Prepare(ParseResult parsed, Capture capture)
    {
        var (file, line) = Split(parsed.GetRequiredValue(Place))!.Value;
        var probe = new Probe
        {
            Kind = parsed.GetValue(Pause) ? ProbeKind.Pause : ProbeKind.Log,
            File = file,
            Line = line,
            Message = parsed.GetValue(Message),
            When = parsed.GetValue(When),
            Stack = parsed.GetValue(StreamCommand.Stack),
        };
        var run = await ProbeRun.OpenAsync(capture, probe);
        if (await run.Lines.FindAsync(file, line) is { Problem: { } problem } bound && !(bound.MayCome && parsed.GetValue(Wait)))
            throw new InspectorException(ErrorCode.NotFound, problem + (bound.MayCome && !problem.EndsWith('?') ? " Give its symbols with --symbols, or use --wait for an assembly that is yet to come." : ""));

        if (probe.Kind == ProbeKind.Pause)
        {
            var console = await ScriptSession.OpenAsync(capture.Attached);
            run.Prompt = new HoldPrompt(capture.Attached, run.Front, code => ReplCommand.Evaluate(parsed, capture.Attached, console, code));
            capture.Printed = run.Prompt.Expect;
        }

        return await run.WishAsync();
    }
}
