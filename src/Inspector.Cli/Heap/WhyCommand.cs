using System.CommandLine;
using Inspector.Analysis.Retention;
using Inspector.Cli.Commands;
using Inspector.Cli.Output;

namespace Inspector.Cli.Heap;

internal static class WhyCommand
{
    private const int DefaultTop = 10;

    private static readonly Argument<string?> TypeName = SharedOptions.Word(new Argument<string?>("type")
    {
        Description = "Such as Shop.Order or Order; subclasses count too. Without one, the objects that retain the most",
        Arity = ArgumentArity.ZeroOrOne,
    });

    private static readonly Option<string?> ValuePath = new("--path") { Description = "Ask about the one object at this path, such as Shop.Store.Orders[3]", HelpName = "PATH" };
    private static readonly Option<long?> Top = SharedOptions.Number("--top", $"Groups of paths, or objects, to list (default: {DefaultTop})", Math.Min(Limits.PathGroups, Limits.Retainers));

    public static Command Create()
    {
        var command = new Command("why", "Print what keeps a type's instances alive, as paths from roots with field names");
        TargetOrDump.AddTo(command);
        command.Add(TypeName);
        foreach (var option in (Option[])[ValuePath, HeapOptions.Collect, Top]) command.Add(option);
        command.Validators.Add(result =>
        {
            if (result.GetResult(ValuePath) is not null && result.GetResult(TypeName)?.Tokens.Count > 0) result.AddError("Give a type or --path, not both.");
        });
        command.SetAction(parsed => HeapOptions.RunAsync(parsed, (target, cancellation) => RunAsync(parsed, target, cancellation)));
        return command;
    }

    private static async Task RunAsync(ParseResult parsed, AttachedTarget target, CancellationToken cancellation)
    {
        var (type, path, top) = (parsed.GetValue(TypeName), parsed.GetValue(ValuePath), (int)(parsed.GetValue(Top) ?? DefaultTop));

        // Before the app is stopped for it.
        if (type is not null && TypeQuery.Parse(type).Failure is { } failure) throw new InspectorException(failure);
        using var progress = new ProgressLine();
        using var taken = await TargetRetention.TakeAsync(target, new GraphRequest { Collect = parsed.GetValue(HeapOptions.Collect), Path = path, Progress = progress.Show, MayDump = Announce }, cancellation);
        var answer = new WhyAnswer(target.Info, taken.Summary);
        if (type is null && path is null)
        {
            answer = answer with { Largest = await WhyLargest.ReadAsync(taken.Graph, top, cancellation) };
        }
        else
        {
            var report = type is null ? await taken.Graph.WhyAsync(node: null, cancellation) : await taken.Graph.WhyAsync(type, progress.Show, cancellation);
            answer = answer with { Path = path, Report = report with { Groups = [.. report.Groups.Take(top)], Omitted = report.Omitted + Math.Max(report.Groups.Count - top, 0) } };
        }

        progress.Clear();
        if (parsed.GetValue(SharedOptions.Json))
        {
            JsonOutput.PrintObject(json => new WhyJson(json).Write(answer));
            return;
        }

        using var terminal = new Terminal();
        new WhyText(terminal).Write(answer);

        bool Announce(string cost)
        {
            progress.Clear();
            Terminal.Tell(cost);
            return true;
        }
    }
}

/// <summary>What "why" prints: a report, on a type or on the object at a path, or else the largest objects.</summary>
internal sealed record WhyAnswer(TargetInfo Target, GraphSummary Summary)
{
    public string? Path { get; init; }

    public WhyReport? Report { get; init; }

    public WhyLargest? Largest { get; init; }
}
