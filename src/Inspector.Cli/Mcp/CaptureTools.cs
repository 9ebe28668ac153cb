using System.Diagnostics;
using Inspector.Cli.Output;
using Inspector.Cli.Probes;
using Inspector.Cli.Resources;

namespace Inspector.Cli.Mcp;

/// <summary>What the app does over a few seconds.</summary>
internal static class CaptureTools
{
    private const string Bounds = "Returns after 'seconds' or at 'count', whichever is first.";

    private const string ProbeCost = "It leaves the app's data alone, but recompiles the method until the call ends, and takes the process's one profiler slot for good. A call that is already running is not seen.";

    private static readonly Parameter.Number Seconds = new("seconds", "How long to listen", 1, Limits.McpSeconds, 5);
    private static readonly Parameter.Number Count = new("count", "End at this many records", 1, Limits.McpEntries, 30);
    private static readonly Parameter.Text Filter = new("filter", "Words that a record must have: word, \"a phrase\", -word");
    private static readonly Parameter.Flag Stack = new("stack", "Add each record's stack");
    private static readonly Parameter.Flag Earlier = new("earlier", "Start with what was recorded before this call, oldest first. Only a process that was started with Inspector's hook has that");
    private static readonly Parameter.Text Level = new("level", "The least level to record, in place of the app's: debug, or Shop.Checkout=trace for one category. The app's own log gets no more than before");
    private static readonly Parameter.Flag Headers = new("headers", "Add the headers");
    private static readonly Parameter.Flag Pending = new("pending", $"Also list one that is still under way after {Limits.PendingMilliseconds} ms");
    private static readonly Parameter.Text Method = new("method", "Such as Checkout.PlaceAsync, Repo.Get(int) or Shop.*.Get*") { IsRequired = true };
    private static readonly Parameter.Text When = new("when", "A C# condition without lambdas, such as total > 100");
    private static readonly Parameter.Text Place = new("place", "A file's name, or any tail of its path, and a line: Checkout.cs:42") { IsRequired = true };
    private static readonly Parameter.Text Message = new("message", "Text with {expressions}, to record in place of the locals");

    public static IEnumerable<Offer> All() =>
    [
        Capturing(
            ResourceKind.Log, "logs", "Capture logs",
            "Captures ILogger, Serilog, Console and Trace output with the source line of each, also below the app's own level. Costs the app microseconds a record.",
            [Keyed("level:warning, category:Checkout"), Level, Earlier], LevelAsync),
        Capturing(
            ResourceKind.Exception, "exceptions", "Capture exceptions",
            "Captures exceptions as they are thrown, caught ones too, with the stack of the first of each kind. Use it for failures that the app swallows or does not log. Costs the app only when it throws.",
            [Keyed("type:Timeout"), Earlier]),
        Capturing(
            ResourceKind.Request, "requests", "Capture requests",
            "Captures incoming and outgoing HTTP requests and database commands, with status, duration and the line that made each. Credentials are masked. Costs the app microseconds a request.",
            [Keyed("status:5xx, method:POST, direction:outgoing"), Headers, Pending, Earlier]),
        Capturing(
            ResourceKind.Hit, "calls", "Capture a method's calls",
            "Captures a method's calls: arguments, result or exception (awaited, if async) and duration. " + ProbeCost,
            [Method, When with { Description = When.Description + ". It may use the parameters, result, exception and duration (in ms)" }], WatchAsync),
        Capturing(
            ResourceKind.Hit, "logpoint", "Capture the locals at a line",
            "Captures the local variables each time a source line is reached, as a log statement there would, with no rebuild. Needs the app's symbols; a Release build keeps fewer locals. " + ProbeCost,
            [Place, Message, When], LogpointAsync),
    ];

    private static Parameter.Text Keyed(string examples) => Filter with { Description = $"{Filter.Description}, {examples}" };

    private static Offer Capturing(ResourceKind kind, string name, string title, string description, Parameter[] own, Func<Call, Capture, Task<IReadOnlyList<SessionChange>>>? prepare = null) =>
        new(name, title, $"{description} {Bounds}", [Parameter.Target, .. own, Seconds, Count, Stack], call => RunAsync(call, kind, prepare))
        {
            Effect = kind == ResourceKind.Hit ? Effect.Disturbs : Effect.Reads,
            Narrowing = $"Give a '{(kind == ResourceKind.Hit ? When.Name : Filter.Name)}' or a smaller 'count'.",
        };

    private static async Task RunAsync(Call call, ResourceKind kind, Func<Call, Capture, Task<IReadOnlyList<SessionChange>>>? prepare)
    {
        var target = await call.AttachAsync(resume: false);
        using var capture = new Capture(kind, call[Filter] ?? "", target, call.Stacks, call.Reply)
        {
            Detail = new(call[Stack], AllFrames: false, call[Headers], Secrets: false),
            Count = call[Count] ?? 0,
            Milliseconds = 1000 * call[Seconds] ?? 0,
            ShowsPending = call[Pending],
            ShowsEarlier = call[Earlier],
        };
        await call.Stacks.FollowAsync(target);
        var wishes = prepare is null ? [] : await prepare(call, capture);

        var clock = Stopwatch.StartNew();
        var shown = await capture.RunAsync(wishes, "", call.Cancellation);
        call.HasFailed = capture.Escort is ProbeRun { IsArmed: false } && shown == 0;
        if (call.HasFailed) return;

        var advice = shown == capture.Count ? " It ended at 'count', so there may be more."
            : shown == 0 && !target.Connection.Closed.IsCompleted ? $" Only what happens during the call is heard{(call[Filter] is null ? "" : ", and it must pass the filter")}: cause it meanwhile, or give more 'seconds'."
            : "";
        call.Reply.Tell($"{Words.Counted(shown, "record")} in {Math.Min(clock.Elapsed.TotalSeconds, capture.Milliseconds / 1000.0):0.#} s.{advice}");
    }

    private static Task<IReadOnlyList<SessionChange>> LevelAsync(Call call, Capture capture) => Task.FromResult<IReadOnlyList<SessionChange>>(call[Level] is { } level ? [LogsCommand.Change([level])] : []);

    private static async Task<IReadOnlyList<SessionChange>> WatchAsync(Call call, Capture capture) =>
        await (await ProbeRun.OpenAsync(capture, new Probe { Kind = ProbeKind.Watch, Method = call[Method], When = call[When], Stack = call[Stack] })).WishAsync();

    private static async Task<IReadOnlyList<SessionChange>> LogpointAsync(Call call, Capture capture)
    {
        var (file, line) = LogpointCommand.Split(call[Place]!) ?? throw Call.Wrong($"A place is a file and a line from 1 on, such as Checkout.cs:42, not '{call[Place]}'.");
        var run = await ProbeRun.OpenAsync(capture, new Probe { Kind = ProbeKind.Log, File = file, Line = line, Message = call[Message], When = call[When], Stack = call[Stack] });
        return await run.Lines.FindAsync(file, line) is { Problem: { } problem } ? throw new InspectorException(ErrorCode.NotFound, problem) : await run.WishAsync();
    }
}
