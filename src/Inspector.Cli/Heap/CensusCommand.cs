using System.CommandLine;
using Inspector.Analysis.Dumps;
using Inspector.Cli.Options;
using Inspector.Cli.Output;

namespace Inspector.Cli.Heap;

internal static class CensusCommand
{
    private static readonly Option<long?> Top = SharedOptions.Number("--top", $"Types to list (default: {CensusQuery.DefaultTop}; with --json, all)", Limits.HeapTypes);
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
        command.SetAction(parsed => HeapOptions.RunAsync(parsed, (target, audience, cancellation) => RunAsync(parsed, target, audience, cancellation)));
        return command;
    }

    private static async Task RunAsync(ParseResult parsed, AttachedTarget target, Audience audience, CancellationToken cancellation)
    {
        var query = new CensusQuery
        {
            Top = (int)(parsed.GetValue(Top) ?? (audience.WantsJson ? int.MaxValue : CensusQuery.DefaultTop)),
            Filter = parsed.GetValue(Filter) ?? "",
            Mine = parsed.GetValue(Mine),
            Sort = parsed.GetValue(Sort),
            Generations = parsed.GetValue(Generations),
            Collect = parsed.GetValue(HeapOptions.Collect),
            Milliseconds = parsed.GetValue(For),
            Earlier = parsed.GetValue(Since) is { } file ? await OfDumpAsync(file, parsed, audience, cancellation) : null,
        };
        await query.RunAsync(target, audience, cancellation);
    }

    private static async Task<Census> OfDumpAsync(string file, ParseResult parsed, Audience audience, CancellationToken cancellation)
    {
        using var dump = await DumpTarget.OpenAsync(file, TargetOrDump.Options(parsed), cancellation);
        using var source = new HeapSource(dump, audience);
        return await source.AskAsync(heap => heap.CensusAsync(false, cancellation), cancellation);
    }
}
