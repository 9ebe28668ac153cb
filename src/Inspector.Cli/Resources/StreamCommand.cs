using System.CommandLine;
using Inspector.Cli.Options;

namespace Inspector.Cli.Resources;

/// <summary>What the commands that stream a kind of record share.</summary>
/// <param name="kind">What is watched.</param>
/// <param name="prepare">Gives the session data that the command's own options ask for.</param>
internal sealed class StreamCommand(ResourceKind kind, Func<ParseResult, Capture, Task<IEnumerable<SessionChange>>>? prepare = null)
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
        using var audience = SharedOptions.Audience(parsed);
        using var stacks = StackOptions.Mapper(parsed, audience);
        using var target = await ViaOptions.AttachAsync(parsed, new AttachOptions { ReadOnly = parsed.GetValue(SharedOptions.ReadOnly), Resume = false });
        using var capture = new Capture(kind, parsed.GetValue(Filter) ?? "", target, stacks, audience)
        {
            Detail = new(parsed.GetValue(Stack), parsed.GetValue(StackOptions.AllFrames), parsed.GetValue(Headers), parsed.GetValue(Reveal)),
            Count = parsed.GetValue(Count) ?? long.MaxValue,
            Milliseconds = parsed.GetValue(For),
            ShowsPending = parsed.GetValue(Pending),
            ShowsEarlier = !parsed.GetValue(NoBacklog),
        };
        audience.Follow(target);
        await stacks.FollowAsync(target);
        var wishes = prepare is null ? [] : await prepare(parsed, capture);
        if (parsed.GetValue(LinkTasks)) wishes = wishes.Append(Linking(target.Info));

        // An interrupt during the start ends the stream as any later one does, with what has been recorded.
        using var interrupt = new Interrupt(alsoTerminate: true);
        await capture.RunAsync(wishes, " Ctrl+C stops.", interrupt.Token);
    }

    private static SessionChange Linking(TargetInfo target) => target.Capabilities.Contains(Capability.Links)
        ? SessionData.Adding(SessionList.Switches, [new SessionItem { Key = SessionData.LinkTasks }])
        : throw OlderAgent.Refusal(target, "cannot link tasks");
}
