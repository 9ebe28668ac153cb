using System.CommandLine;
using Inspector.Analysis.Dumps;
using Inspector.Cli.Commands;
using Inspector.Cli.Output;

namespace Inspector.Cli.Heap;

internal static class CensusCommand
{
    private const int DefaultTop = 30;

    private static readonly Option<long?> Top = SharedOptions.Number("--top", $"Types to list (default: {DefaultTop}; with --json, all)", Limits.HeapTypes);
    private static readonly Option<string> Filter = new("--filter") { Description = "Words that a type's name or assembly must have, or with a minus must not", HelpName = "TEXT" };
    private static readonly Option<bool> Mine = new("--mine") { Description = "Only the app's own types, and collections of those" };
    private static readonly Option<string> Sort = new Option<string>("--sort") { Description = "The order of the types (default: bytes)" }.AcceptOnlyFromAmong(CensusReport.Orders);
    private static readonly Option<bool> Generations = new("--generations") { Description = "Add a column of bytes for each generation" };
    private static readonly Option<int> For = SharedOptions.Time("--for", "Count again after this time, such as 30s, and list what has grown");
    private static readonly Option<string> Since = new("--since") { Description = "List what has grown since this dump was written", HelpName = "DUMP" };

    public static Command Create()
    {
        var command = new Command("heap", "Print the count and bytes of the heap's objects by type. Stops the app for one walk over them");
        TargetOrDump.AddTo(command);
        foreach (var option in (Option[])[Top, Filter, Mine, Sort, Generations, HeapOptions.Collect, For, Since]) command.Add(option);
        command.Validators.Add(result =>
        {
            if (((Option[])[For, Since, Generations]).Where(option => result.GetResult(option) is { Implicit: false }).ToList() is [var one, var other, ..]) result.AddError($"Give {one.Name} or {other.Name}, not both.");
        });
        command.SetAction(parsed => HeapOptions.RunAsync(parsed, (target, cancellation) => RunAsync(parsed, target, cancellation)));
        return command;
    }

    private static async Task RunAsync(ParseResult parsed, AttachedTarget target, CancellationToken cancellation)
    {
        var (collect, isJson, milliseconds) = (parsed.GetValue(HeapOptions.Collect), parsed.GetValue(SharedOptions.Json), parsed.GetValue(For));
        if (milliseconds > 0 && target.Info.Dump is not null) throw new InspectorException(ErrorCode.Unsupported, "A dump does not change. Compare it with an earlier one by --since.");

        using var source = new HeapSource(target);
        var earlier = parsed.GetValue(Since) is { } file ? await OfDumpAsync(file, parsed, cancellation) : null;
        var census = await source.AskAsync(heap => heap.CensusAsync(collect, cancellation), cancellation);
        if (milliseconds > 0)
        {
            Terminal.Tell($"Watching the heap of {target.Info.Name} ({target.Info.Pid}).");
            if (await Task.WhenAny(Task.Delay(milliseconds, cancellation), target.Connection.Closed) == target.Connection.Closed) throw InspectorException.Unreachable(await target.DescribeEndAsync());
            cancellation.ThrowIfCancellationRequested();
            (earlier, census) = (census, await source.AskAsync(heap => heap.CensusAsync(collect, cancellation), cancellation));
        }

        var (words, isMine) = (parsed.GetValue(Filter) ?? "", parsed.GetValue(Mine));
        var report = new CensusReport(target.Info, census, earlier).Select(
            type => (!isMine || type.Owner == CodeOwner.App) && (words.Length == 0 || Words.Fit(words, $"{type.Name} {type.Assembly}")),
            parsed.GetValue(Sort),
            (int)(parsed.GetValue(Top) ?? (isJson ? int.MaxValue : DefaultTop)));
        if (isJson)
        {
            JsonOutput.PrintObject(json => CensusJson.Write(json, report));
            return;
        }

        using var terminal = new Terminal();
        new CensusText(terminal, report).Write(parsed.GetValue(Generations));
    }

    private static async Task<Census> OfDumpAsync(string file, ParseResult parsed, CancellationToken cancellation)
    {
        using var dump = await DumpTarget.OpenAsync(file, TargetOrDump.Options(parsed), cancellation);
        using var source = new HeapSource(dump);
        return await source.AskAsync(heap => heap.CensusAsync(false, cancellation), cancellation);
    }
}
