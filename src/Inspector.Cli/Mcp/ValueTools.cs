using Inspector.Cli.Attaching;
using Inspector.Cli.Scripts;
using Inspector.Cli.Values;

namespace Inspector.Cli.Mcp;

/// <summary>Processes, their values, and C#.</summary>
internal static class ValueTools
{
    private const int UsualEntries = 25;

    private static readonly TreeOptions Compact = new() { UsualEntries = UsualEntries, UsualChars = Limits.McpLineChars };

    private static readonly Parameter.Text Path = new("path", """Such as Shop.Store.Orders[3].Lines, Shop.Store.Bins["north"], Service<Checkout>(), or a type for its statics. Without one, the roots""");
    private static readonly Parameter.Text Search = new("search", "In place of a path: list the services, types and static members whose names contain these words");
    private static readonly Parameter.Number Depth = new("depth", "Levels to open", 0, Limits.McpDepth, 1);
    private static readonly Parameter.Number Skip = new("skip", "Entries, or characters of a text, to pass over", 0, int.MaxValue);
    private static readonly Parameter.Number Take = new("take", $"Entries to list (default: {UsualEntries}), or characters of a text", 0, Limits.McpLineChars);
    private static readonly Parameter.Flag Raw = new("raw", "Plain fields under their real names, with no getters or display attributes");
    private static readonly Parameter.Text Code = new("code", "C#: an expression, or statements that end in one") { IsRequired = true };
    private static readonly Parameter.Number Seconds = new("seconds", "When to stop the code", 1, Limits.McpSeconds, Limits.ScriptSeconds);

    public static IEnumerable<Offer> All(bool allowsWrite)
    {
        yield return new("processes", "List .NET processes", "Lists the running .NET processes: pid, name, runtime and command line. Call it first, to find a target. It touches none of them.", [], ListAsync);
        yield return new(
            "show",
            "Show a live value",
            "Shows a live value and its members, private ones too. Without a path it lists the roots: the app's DI services and its types with statics. Go on by adding a member or an index to a path. "
            + "Getters run under a guard that refuses side effects. The app is not paused.",
            [Parameter.TargetOrDump, Path, Search, Depth, Skip, Take, Raw],
            ShowAsync)
        { Narrowing = "Ask for a path further in, a smaller 'depth', or a page by 'skip' and 'take'." };
        yield return new(
            "evaluate",
            "Evaluate C# without side effects",
            "Evaluates C# inside the process, to filter, count or join live data: Shop.Store.Orders.Where(o => o.Total > 100).Select(o => o.Id). Paths from `show`, LINQ and private members work. "
            + "A guard refuses writes, I/O and waiting, and says why. No variable outlasts the call. The app is not paused.",
            [Parameter.Target, Code, Depth],
            call => EvaluateAsync(call, isSafe: true))
        { Narrowing = "Select less in the code, or give a smaller 'depth'." };
        if (!allowsWrite) yield break;

        yield return new(
            "execute",
            "Run C# for real",
            "Runs C# inside the process for real: it can set fields, call any method, await and do I/O, with the app's rights. Nothing is undone, and a mistake can break the app. "
            + "Use it only where `evaluate` refuses, or a change is what the user wants.",
            [Parameter.Target, Code, Depth, Seconds],
            call => EvaluateAsync(call, isSafe: false))
        { Effect = Effect.Writes, Narrowing = "The code has run; read the rest with `show` or `evaluate`." };
    }

    private static async Task ListAsync(Call call)
    {
        var machine = await call.MachineAsync();
        var processes = await machine.ListAsync(call.Cancellation);
        if (processes.Count == 0) call.Reply.Tell("No .NET process is running.");
        else ProcessTable.Write(call.Reply, processes);
        if (machine.Via is { } via) call.Reply.Tell($"That is on the machine that '{via}' reaches.");
    }

    private static async Task ShowAsync(Call call)
    {
        if (call[Path] is not null && call[Search] is not null) throw Call.Wrong("Give 'path' or 'search', not both.");
        var options = Compact with { Depth = call[Depth] ?? 0, Skip = call[Skip] ?? 0, Take = call[Take], Raw = call[Raw] };
        var member = (await new ShowQuery(call[Path] ?? "", call[Search], options).RunAsync(await call.AttachAsync(), call.Reply, call.Cancellation)).Member;
        if (member.Value is { Kind: ValueKind.String, More: true, Text: { } text }) call.Reply.Tell($"The text goes on at 'skip' {options.Skip + text.Length}.");
        if (member.Refused is { } refused) throw new InspectorException(ErrorCode.Refused, $"{member.Path} was not run: it {refused.Reason}. {RealRunAdvice(call)}");
        call.HasFailed = member.Threw;
    }

    private static async Task EvaluateAsync(Call call, bool isSafe)
    {
        var submission = new Submission { Code = call[Code]!, Safe = isSafe, Milliseconds = 1000 * call[Seconds] ?? 0 };
        var answer = await new EvalQuery(submission, call[Depth] ?? 0) { Reading = Compact }.RunAsync(await call.AttachAsync(writes: !isSafe), call.Cancellation);
        answer.Print(call.Reply);
        if (answer is { Succeeded: true, Tree: null }) call.Reply.Tell("The code ran, and gave no value.");
        if (answer.Tree is { Entries: { } entries } tree && entries.Count < tree.Total) call.Reply.Tell("For later entries, use Skip in the code.");
        if (answer.Evaluated.Ending == ScriptEnding.Refused) call.Reply.Tell(RealRunAdvice(call));
        call.HasFailed = !answer.Succeeded;
    }

    private static string RealRunAdvice(Call call) =>
        "Read the fields behind it instead" + (call.MayWrite ? ", or run it for real with `execute`." : ". Running it for real needs a server that the user has started with --allow-write.");
}
