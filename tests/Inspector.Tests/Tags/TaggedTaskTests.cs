using System.Text.Json;
using Inspector.Tests.Resources;

namespace Inspector.Tests.Tags;

public sealed class TaggedTaskTests
{
    private const string Results = "1 2 3 4 True 5 True True True 6 True True ArgumentNullException ArgumentException";

    [Theory]
    [InlineData(8)]
    [InlineData(9)]
    [InlineData(10)]
    [InlineData(11)]
    public async Task A_stack_continues_to_where_its_task_was_created_across_threads_awaits_and_hops(int runtime)
    {
        using var app = await Apps.StartAsync("Tagger", runtime);
        await app.AskAsync("Prepare");
        Assert.Equal(Results, await app.AskAsync("Results"));
        using var logs = await Watching.StartAsync(app, ResourceKind.Log);

        Assert.Equal(["first: Cook [order] Order", "second: Cook [order] Order", "outside: Cook"], await logs.HearAsync(app, "Twice", 3));
        Assert.Equal(["awaited: Cook [order] Order", "outside: Cook"], (await logs.HearAsync(app, "Awaits", 2)).Order());
        Assert.Equal(["inner: Cook [deliver] Pack [order] Order", "outer: Cook [order] Order"], await logs.HearAsync(app, "Hops", 2));
        Assert.Equal(["late: Late [early (created before Inspector listened)]"], await logs.HearAsync(app, "Late"));
        Assert.Equal(Results, await app.AskAsync("Results"));
        Assert.Empty((await logs.Target.Target.StatusAsync()).Log);
    }

    [Fact]
    public async Task Events_requests_and_exceptions_have_the_link_too_even_one_that_ends_the_process()
    {
        using var app = await Apps.StartAsync("Tagger");
        using var all = await Watching.StartAsync(app, ResourceKind.Event, Watching.Add(SessionList.EventSources, "Kitchen"), SessionData.Watching(ResourceKind.Request, ResourceKind.Exception));

        await app.AskAsync("Kinds");
        Assert.Equal("Rang [order] Order", all.StoryOf(await all.NextAsync(record => record.Event?.Name == "Rang")));
        Assert.Equal("Call [order] Order", all.StoryOf(await all.NextAsync(record => record.Request is not null)));

        await app.AskAsync("Caught");
        Assert.Equal("Burn [order] Order", all.StoryOf(await all.NextAsync(record => record.Errors is [{ Message: "burnt" }])));
        var wrapped = await all.NextAsync(record => record.Errors is [{ Message: "wrapped" }, _]);
        Assert.Equal(["Caught", "Burn [order] Order"], wrapped.Errors!.Select(error => all.StoryOf(wrapped, error.Stack)));

        app.WriteLine("Crash");
        Assert.Equal("Burn [order] Order", all.StoryOf(await all.NextAsync(record => record.Exception?.Unhandled == true)));
    }

    [Fact]
    public async Task A_loop_that_reschedules_itself_keeps_a_bounded_chain_and_each_cut_is_shown()
    {
        using var app = await Apps.StartAsync("Tagger");
        using var logs = await Watching.StartAsync(app, ResourceKind.Log);

        Assert.Equal(["looped: Cook [poll (50 times in a row)] Loop [order] Order"], await logs.HearAsync(app, "Poll 50"));
        var kept = string.Join(' ', Enumerable.Range(0, Limits.LinkHops - 1).Select(hop => hop % 2 == 0 ? "[pong] Loop" : "[ping] Loop"));
        Assert.Equal([$"looped: Cook {kept} [{100 - (Limits.LinkHops - 1)} more tasks, not kept] [order] Order"], await logs.HearAsync(app, "Rally 100"));

        await app.AskAsync("Deep 50");
        var deep = logs.FramesOf(await logs.NextAsync(), all: true).SkipWhile(frame => !frame.Link).ToList();
        Assert.Equal(1 + Limits.LinkFrames + 1, deep.Count);
        Assert.Matches(@"^\(2\d outer frames not recorded\)$", deep[^1].Name);

        // The app still holds the last task, and with it all that a chain without end would have.
        var before = long.Parse(await app.AskAsync("Memory"), null);
        var story = Assert.Single(await logs.HearAsync(app, "Rally 200000"));
        Assert.InRange(long.Parse(await app.AskAsync("Memory"), null) - before, long.MinValue, 1_000_000);
        Assert.Contains("(too many at once to take each stack)]", story, StringComparison.Ordinal);
        Assert.EndsWith($"[{200_000 - (Limits.LinkHops - 1)} more tasks, not kept] [order] Order", story, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Tasks_allocate_only_while_a_client_listens()
    {
        using var bare = await Apps.StartAsync("Tagger");
        Assert.Equal("0", await bare.AskAsync("Allocated 1000"));

        using var hooked = await Apps.StartAsync("Tagger", Apps.DefaultRuntime, Talk.Hook);
        await Wait.Until(() => hooked.Endpoint() is not null);
        Assert.Equal("0", await hooked.AskAsync("Allocated 1000"));
        using (await Watching.StartAsync(hooked, ResourceKind.Log)) Assert.NotEqual("0", await hooked.AskAsync("Allocated 10"));
        await Wait.Until(async () => await hooked.AskAsync("Allocated 1000") == "0");
    }

    [Fact]
    public async Task The_terminal_and_json_show_links_as_text()
    {
        using var app = await Apps.StartAsync("Tagger");
        using var text = await StreamAsync("logs", app, "--stack", "--link-tasks", "--count", 2);
        using var json = await StreamAsync("logs", app, "--stack", "--json", "--count", 1);
        await app.DoAsync("Run", "Hostile");

        var printed = (await text.EndAsync()).Succeeded().Output;
        Assert.Matches(@"run  Untagged.cs:\d+\n(    .*\n)+    scheduled by Task.Run\n    at Tagger.Untagged.Run\(\) in .*Untagged.cs:11\n", printed);
        Assert.Matches(@"\n    scheduled by <b>.{1,6}\[31mx{192}…\n    at Tagger.Tagged.Hostile", printed);
        Assert.DoesNotContain('\u001b', printed);

        var record = JsonDocument.Parse((await json.EndAsync()).Succeeded().Output).RootElement;
        var link = Assert.Single(record.GetProperty("stack").EnumerateArray(), frame => frame.TryGetProperty("link", out _));
        Assert.Equal("""{"name":"scheduled by Task.Run","link":true}""", link.GetRawText());
    }

    /// <summary>Returns once it listens.</summary>
    private static async Task<Child> StreamAsync(params object[] arguments)
    {
        var tool = Tool.Describe(arguments);
        var child = new Child(Child.Describe("sh", ["-c", "exec \"$0\" \"$@\" 2>&1", tool.FileName, .. tool.ArgumentList]));
        Assert.StartsWith("Listening", await child.ReadLineAsync(), StringComparison.Ordinal);
        return child;
    }
}
