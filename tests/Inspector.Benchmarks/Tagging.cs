using System.Globalization;

namespace Inspector.Benchmarks;

/// <summary>What a tagged task costs with and without a client, beside an Activity, and what the switch that links all tasks costs.</summary>
internal static class Tagging
{
    // A million, so that the milliseconds of a turn are the nanoseconds of one. Likewise a thousand, for microseconds.
    private const int Million = 1_000_000, Thousand = 1_000, Few = 50, Requests = 8_000;

    private static readonly SessionChange Logs = SessionData.Watching(ResourceKind.Log), Linking = SessionData.Adding(SessionList.Switches, [new SessionItem { Key = SessionData.LinkTasks }]);

    public static async Task RunAsync()
    {
        using var bare = await Apps.StartAsync("Tagger");
        Console.WriteLine($"  {Million} times, with no agent");
        await Race.RunAsync(100, 41, ("a delegate call", () => TimeAsync(bare, "Calls", Million)), ("CreateTask and Run around it", () => TimeAsync(bare, "Tags", Million)), ("StartActivity around it, with no listener", () => TimeAsync(bare, "Activities", Million)));
        Race.Print("allocated by as many tasks", await bare.AskAsync($"Allocated {Million}") + " bytes");

        using var watched = await Apps.StartAsync("Tagger");
        using var linked = await Apps.StartAsync("Tagger");
        using var watching = await ListenAsync(watched, Logs);
        using var linking = await ListenAsync(linked, Linking);
        Race.Require(await watched.AskAsync("Allocated 1") != "0", "tags are not heard");
        await CompareAsync("tagged tasks", "Tags", bare, ("a client watches logs", watched), takesStacks: true);
        await SpansAsync(bare);
        await CompareAsync("awaited calls of Task.Run", "Tasks", bare, ("tasks are linked", linked), takesStacks: true);
        await CompareAsync("async calls that yield", "Yields", bare, ("tasks are linked", linked), takesStacks: false);
        Race.Require((await linked.AskAsync("Sources")).Contains("TplEventSource", StringComparison.Ordinal), "tasks are not linked");

        using var server = await Apps.StartAsync("Served");
        using var linkedServer = await Apps.StartAsync("Served");
        using var linkingServer = await ListenAsync(linkedServer, Linking);
        Console.WriteLine($"  {Requests} requests to a minimal API; the load shares its cores");
        await Race.RunAsync(15, 21, ("bare", () => ServeAsync(server)), ("tasks are linked", () => ServeAsync(linkedServer)));
    }

    private static async Task CompareAsync(string what, string loop, Child bare, (string Name, Child App) heard, bool takesStacks)
    {
        Console.WriteLine($"  {Thousand} {what}, out of a flood that is past the budget for stacks");
        await Race.RunAsync(20, 21, ("bare", () => FloodAsync(bare)), (heard.Name, () => FloodAsync(heard.App)));
        if (!takesStacks) return;
        Console.WriteLine($"  {Thousand} {what}, each with its stack");
        await Race.RunAsync(3, 21, ("bare", () => TrickleAsync(bare, loop)), (heard.Name, () => TrickleAsync(heard.App, loop)));

        async Task<double> FloodAsync(Child app) => await TimeAsync(app, loop, 20 * Thousand) / 20;
    }

    private static async Task SpansAsync(Child bare)
    {
        using var traced = await Apps.StartAsync("Tagger");
        using var target = await traced.AttachAsync();
        await using var batches = new ResourceReader(target).ReadAsync().GetAsyncEnumerator();
        await target.Watcher.UpdateSessionAsync([SessionData.Watching(ResourceKind.Span)]);
        Console.WriteLine($"  {Thousand} tagged tasks, each with its stack and a span that has one too");
        await Race.RunAsync(3, 21, ("bare", () => TrickleAsync(bare, "Tags")), ("a client watches spans", TurnAsync));

        async Task<double> TurnAsync()
        {
            var time = await TrickleAsync(traced, "Tags");
            for (var ended = 0; ended < Few; ended += batches.Current.Resources.Count(record => record.Span is { Pending: false }))
                Race.Require(await batches.MoveNextAsync() && batches.Current.Resources.All(record => record.Stack is not null), "a span or its stack is missing");
            return time;
        }
    }

    private static async Task<double> TrickleAsync(Child app, string loop)
    {
        // Long enough to earn the stacks for links back. Those for spans last for all turns out of their burst and these pauses.
        await Task.Delay(1000 * Few / Limits.LinkStacksPerSecond);
        return await TimeAsync(app, loop, Few) * Thousand / Few;
    }

    private static async Task<AttachedTarget> ListenAsync(Child app, SessionChange change)
    {
        var target = await app.AttachAsync();
        await target.Watcher.UpdateSessionAsync([change]);
        return target;
    }

    private static async Task<double> TimeAsync(Child app, string loop, int count) => double.Parse(await app.AskAsync($"{loop} {count}"), CultureInfo.InvariantCulture);

    private static async Task<double> ServeAsync(Child app)
    {
        var port = new Uri((await app.AskAsync("")).Split(' ')[0]).Port;
        return await Race.TimeAsync(() => Load.RunAsync(port, Requests));
    }
}
