using System.CommandLine;
using Inspector.Analysis.Symbols;
using Inspector.Cli.Output;
using Inspector.Cli.Scripts;
using Inspector.Cli.Streams;

namespace Inspector.Cli.Commands;

/// <summary>What a stream's own options have to work with, before it starts.</summary>
internal sealed record StreamStart(ParseResult Parsed, TargetInfo Target, ResourcesFront Resources, RecordFilter Filter)
{
    /// <summary>Hears of each record that is printed, and of each loss.</summary>
    public Action<Resource>? Printed { get; set; }

    public Action? Ended { get; set; }

    public IStreamEscort? Escort { get; set; }

    public required AttachedTarget Attached { get; init; }

    public required SymbolStore Symbols { get; init; }
}

/// <summary>What the commands that stream a kind of record share.</summary>
/// <param name="kind">What is watched.</param>
/// <param name="prepare">Gives the session data that the command's own options ask for.</param>
internal sealed class StreamCommand(ResourceKind kind, Func<StreamStart, Task<IEnumerable<SessionChange>>>? prepare = null)
{
    private static readonly Option<string> Filter = new("--filter") { Description = "Words that a record must have: word, \"a phrase\", -word, or key:value such as level:warning or status:5xx", HelpName = "TEXT" };
    private static readonly Option<long?> Count = SharedOptions.Number("--count", "End after this many records", long.MaxValue);
    private static readonly Option<int> For = SharedOptions.Time("--for", "End after this time, such as 500ms, 30s or 2m");
    private static readonly Option<bool> NoBacklog = new("--no-backlog") { Description = "Leave out what a process with the hook recorded before this command" };
    private static readonly Option<bool> LinkTasks = new("--link-tasks") { Description = "Continue stacks to where Task.Run, ContinueWith or the thread pool was given the work. This slows the app's tasks" };

    public static Option<bool> Stack { get; } = new("--stack") { Description = "Print each record's stack" };

    public static Option<bool> Headers { get; } = new("--headers") { Description = "Print each request's headers. JSON always has them" };

    public static Option<bool> Reveal { get; } = new("--reveal") { Description = "Print credentials in headers, URLs and bodies, which are otherwise masked" };

    public static Option<bool> Pending { get; } = new("--pending") { Description = $"Also print one while it is under way, once it has taken {Limits.PendingMilliseconds} ms" };

    public Command Create(string name, string description, params Option[] own)
    {
        var command = new Command(name, description) { SharedOptions.Target, Filter, Count, For };
        foreach (var option in own.Concat(kind == ResourceKind.Metric ? [] : [Stack, StackOptions.AllFrames, LinkTasks, StackOptions.Symbols]).Concat(kind is ResourceKind.Metric or ResourceKind.Event or ResourceKind.Span or ResourceKind.Hit ? [] : [NoBacklog])) command.Add(option);
        command.SetAction(Run);
        return command;
    }

    private async Task Run(ParseResult parsed)
    {
        using var stacks = new StackOptions(parsed);
        var options = new AttachOptions { ReadOnly = parsed.GetValue(SharedOptions.ReadOnly), Resume = false };
        using var target = await ViaOptions.AttachAsync(parsed, options);
        using var batches = new ResourceReader(target);
        await stacks.FollowAsync(target);

        var (filter, isJson) = (new RecordFilter(parsed.GetValue(Filter) ?? "", target.Info), parsed.GetValue(SharedOptions.Json));
        var start = new StreamStart(parsed, target.Info, batches.Resources, filter) { Attached = target, Symbols = stacks.Store };
        var wishes = prepare is null ? [] : await prepare(start);
        if (parsed.GetValue(LinkTasks)) wishes = wishes.Append(Linking(target.Info));

        // An interrupt during the start ends the stream as any later one does, with what has been recorded.
        using var interrupt = new Interrupt(alsoTerminate: true);
        await target.Watcher.UpdateSessionAsync([.. wishes, SessionData.Watching(kind)]);
        if (start.Escort is not null) await start.Escort.BeginAsync();
        Terminal.Tell($"Listening to {target.Info.Name} ({target.Info.Pid}) for {(kind == ResourceKind.Log ? "logs" : Record.Name(kind) + "s")}. Ctrl+C stops.");
        await target.Watcher.ResumeAsync();

        using var printer = new RecordPrinter(target.Info, new Detail(parsed.GetValue(Stack), parsed.GetValue(StackOptions.AllFrames), parsed.GetValue(Headers), parsed.GetValue(Reveal)), isJson);
        var stream = new RecordStream(printer, filter, stacks.Store, stacks.Ignored)
        {
            Count = parsed.GetValue(Count) ?? long.MaxValue,
            IsJson = isJson,
            ShowsPending = parsed.GetValue(Pending),
            ShowsEarlier = !parsed.GetValue(NoBacklog),
            Printed = start.Printed,
        };
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(interrupt.Token);
        if (parsed.GetValue(For) is > 0 and var milliseconds) ending.CancelAfter(milliseconds);
        if (start.Escort is { } escort) await PrintAsync(batches, stream, escort, ending);
        else await using (ending.Token.Register(() => _ = batches.FinishAsync())) await PrintAsync(batches, stream);

        stream.Summarize();
        if (start.Ended is { } end)
        {
            // The app need not pay for records while the last ones are exported.
            await batches.FinishAsync();
            end();
        }

        if (target.Connection.Closed.IsCompleted) Terminal.Tell(await target.DescribeEndAsync());
    }

    private static SessionChange Linking(TargetInfo target) => target.Capabilities.Contains(Capability.Links)
        ? SessionData.Adding(SessionList.Switches, [new SessionItem { Key = SessionData.LinkTasks }])
        : throw new InspectorException(ErrorCode.Refused, $"The agent in {target.Name} ({target.Pid}) is from an older Inspector, which cannot link tasks. Restart the process to get this one.");

    private static async Task PrintAsync(ResourceReader batches, RecordStream stream, IStreamEscort escort, CancellationTokenSource ending)
    {
        var following = escort.FollowAsync(ending.Token);
        var finishing = following.ContinueWith(_ => batches.FinishAsync(), TaskScheduler.Default).Unwrap();
        await PrintAsync(batches, stream, batch => escort.AfterAsync(batch, ending.Token));
        await ending.CancelAsync();
        await Task.WhenAll(following, finishing);
        await escort.EndAsync();
    }

    private static async Task PrintAsync(ResourceReader batches, RecordStream stream, Func<ResourceBatch, Task>? after = null)
    {
        try
        {
            await using var reader = batches.ReadAsync().GetAsyncEnumerator();
            while (!stream.IsFull && await reader.MoveNextAsync())
            {
                stream.Print(reader.Current);
                if (after is not null) await after(reader.Current);
            }
        }
        catch (IOException)
        {
            // Whoever read the output has had enough.
        }
    }
}
