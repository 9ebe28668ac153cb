using System.CommandLine;
using Inspector.Cli.Options;
using Inspector.Cli.Output;

namespace Inspector.Cli.Values;

internal static class ShowCommand
{
    private static readonly Argument<string?> ValuePath = SharedOptions.Word(new Argument<string?>("path")
    {
        Description = "Such as Shop.Store.Orders[3].Lines, or a type for its statics. Without one, the roots",
        Arity = ArgumentArity.ZeroOrOne,
    });

    private static readonly Option<long?> Depth = SharedOptions.Number("--depth", "Levels to open (default: 1)", Limits.TreeDepth);
    private static readonly Option<long?> Skip = SharedOptions.Number("--skip", "Entries to pass over", uint.MaxValue);
    private static readonly Option<long?> Take = SharedOptions.Number("--take", $"Entries to list (default: {TreeOptions.DefaultTake})", Limits.TreeRows);
    private static readonly Option<bool> Raw = new("--raw") { Description = "List plain fields, under their real names" };
    private static readonly Option<string?> Search = new("--search") { Description = "List the roots whose names contain these words", HelpName = "TEXT" };
    private static readonly Option<bool> RunGetters = new("--run-getters") { Description = "Run for real the getters that the guard refuses. This may change the app" };
    private static readonly Option<bool> Enumerate = new("--enumerate") { Description = $"Take up to {Limits.EnumeratedItems} items from lazy sequences. This may change the app" };
    private static readonly Option<string> Formatters = new Option<string>("--formatters") { Description = "How the app's custom formatters run (default: guarded)" }.AcceptOnlyFromAmong("guarded", "unguarded", "off");

    public static Command Create()
    {
        var command = new Command("show", "Print a value and its members, from a process or a dump. Changes nothing, unless an option says so")
        {
            ValuePath, Depth, Skip, Take, Raw, Search, RunGetters, Enumerate, Formatters,
        };
        TargetOrDump.AddTo(command);
        command.Validators.Add(result =>
        {
            if (result.GetResult(Search) is not null && result.GetResult(ValuePath)?.Tokens.Count > 0) result.AddError("Give a path or --search, not both.");
        });
        command.SetAction(Show);
        return command;
    }

    private static async Task Show(ParseResult parsed)
    {
        var options = new TreeOptions
        {
            Depth = (int)(parsed.GetValue(Depth) ?? 1),
            Skip = parsed.GetValue(Skip) ?? 0,
            Take = (int?)parsed.GetValue(Take),
            Raw = parsed.GetValue(Raw),
            RunGetters = parsed.GetValue(RunGetters),
            Enumerate = parsed.GetValue(Enumerate),
        };
        using var target = await Attach(parsed, options);
        using var audience = SharedOptions.Audience(parsed);
        var tree = await new ShowQuery(parsed.GetValue(ValuePath) ?? "", parsed.GetValue(Search), options).RunAsync(target, audience);
        if (tree.Member is { Refused: { } refused, Path: var path }) throw new InspectorException(ErrorCode.Refused, $"{path} was not run: it {refused.Reason}. Add --run-getters to run it for real.");
        if (tree.Member.Threw) throw new InspectorException(ErrorCode.Threw, $"{tree.Member.Path} threw {tree.Member.Value?.Type}.");
    }

    private static async Task<AttachedTarget> Attach(ParseResult parsed, TreeOptions options)
    {
        var formatters = parsed.GetValue(Formatters) switch { "off" => FormatterMode.Off, "unguarded" => FormatterMode.Unguarded, _ => FormatterMode.Guarded };
        var changing = options.RunGetters ? RunGetters.Name : options.Enumerate ? Enumerate.Name : formatters == FormatterMode.Unguarded ? "--formatters unguarded" : null;
        if (changing is not null && parsed.GetValue(SharedOptions.ReadOnly)) throw new InspectorException(ErrorCode.Refused, $"{changing} could change the app, and --read-only forbids that.");

        if (changing is not null && !ViaOptions.IsRemote(parsed) && TargetOrDump.Pid(parsed) is null) throw new InspectorException(ErrorCode.Unsupported, $"{changing} runs the app's code, which needs a live process.");

        var target = await TargetOrDump.OpenAsync(parsed, new AttachOptions { ReadOnly = changing is null });
        target.Target.OnWarning(Terminal.Tell);
        if (changing is not null) Terminal.Tell($"Warning: {changing} runs the app's code for real. That may change the app, and a call that takes over {Limits.AppCodeSeconds} s goes on in it.");
        if (formatters != FormatterMode.Guarded && target.Info.Capabilities.Contains(Capability.Guard)) await target.Target.SetFormattersAsync(formatters);
        return target;
    }
}
