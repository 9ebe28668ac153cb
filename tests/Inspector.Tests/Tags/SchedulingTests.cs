using System.Text.Json.Nodes;
using Inspector.Tests.Resources;

namespace Inspector.Tests.Tags;

public sealed class SchedulingTests
{
    [Theory]
    [InlineData(8)]
    [InlineData(9)]
    [InlineData(10)]
    [InlineData(11)]
    public async Task The_switch_links_ordinary_tasks_and_pool_work_and_leaves_nothing(int runtime)
    {
        using var app = await Apps.StartAsync("Tagger", runtime);
        var sources = await app.AskAsync("Sources");
        using var logs = await Watching.StartAsync(app, ResourceKind.Log);
        Assert.Equal(["run: Say"], await logs.HearAsync(app, "Run"));

        await app.AskAsync("Bystander");
        Assert.Equal("Say [the end of what it awaited] Bystander", Stories.Tell(logs.FramesOf(await logs.NextAsync(record => record.Log is not null)), withAwaits: true));
        await logs.NextAsync(record => record.Log?.Message == "completer");

        await logs.ChangeAsync(Stories.Linking);
        Assert.Equal(["queued: Say [ThreadPool] Queue", "unsafe: Say [ThreadPool] Queue"], await logs.HearAsync(app, "Queue", 2));
        Assert.Equal(["run: Say [Task.Run] Run"], await logs.HearAsync(app, "Run"));
        Assert.Equal(["started: Say [Task.Run] Launch", "long: Say [Task.Run] Launch"], await logs.HearAsync(app, "Launch", 2));
        Assert.Equal(["continued: Say [ContinueWith] Subscribe"], await logs.HearAsync(app, "Continue"));
        Assert.Equal(["nested: Say [Task.Run] OuterAsync [Task.Run] Nest", "back: Say [Task.Run] Nest"], await logs.HearAsync(app, "Nest", 2));
        Assert.Equal(["bystander: Say", "completer: Say [Task.Run] Bystander"], await logs.HearAsync(app, "Bystander", 2));
        Assert.Equal(["mixed: Say [inner] Mix [Task.Run] Mix [outer] Mix"], await logs.HearAsync(app, "Mix"));
        Assert.Equal(["respawned: Say [Task.Run (19 times in a row)] Step [Task.Run] Step"], await logs.HearAsync(app, "Respawn 20"));
        Assert.NotEqual(sources, await app.AskAsync("Sources"));

        await logs.ChangeAsync(Stories.Linking with { Verb = SessionVerb.Remove });
        Assert.Equal(["run: Say"], await logs.HearAsync(app, "Run"));
        Assert.Equal(sources, await app.AskAsync("Sources"));
        Assert.Empty((await logs.Target.Target.StatusAsync()).Log);
    }

    [Theory]
    [InlineData(8)]
    [InlineData(9)]
    [InlineData(10)]
    [InlineData(11)]
    public async Task The_switch_may_come_before_the_first_timer_and_the_pool(int runtime)
    {
        using var app = await Apps.StartAsync("Tagger", runtime);
        using var logs = await Watching.StartAsync(app, ResourceKind.Log, Stories.Linking);

        if (runtime >= 11) Assert.Contains("runtime async", (await logs.NextAsync()).Note, StringComparison.Ordinal);
        Assert.Equal(["awaited: Cook [order] Order", "outside: Cook"], (await logs.HearAsync(app, "Awaits", 2)).Order());
        Assert.Equal(["queued: Say [ThreadPool] Queue", "unsafe: Say [ThreadPool] Queue"], await logs.HearAsync(app, "Queue", 2));
        Assert.Empty((await logs.Target.Target.StatusAsync()).Log);
    }

    [Fact]
    public async Task An_app_without_event_sources_says_so_and_keeps_its_tags()
    {
        var config = JsonNode.Parse(await File.ReadAllTextAsync(Path.ChangeExtension(Apps.Dll("Tagger"), "runtimeconfig.json")))!;
        config["runtimeOptions"]!["configProperties"] = new JsonObject { ["System.Diagnostics.Tracing.EventSource.IsSupported"] = false };
        var path = Path.ChangeExtension(Apps.Dll("Tagger"), "quiet.json");
        await File.WriteAllTextAsync(path, config.ToJsonString());
        using var app = await Apps.StartAsync(Child.Describe(Runtimes.Host(Apps.DefaultRuntime), ["exec", "--runtimeconfig", path, Apps.Dll("Tagger")]));
        using var logs = await Watching.StartAsync(app, ResourceKind.Log, Stories.Linking);

        Assert.Contains("EventSourceSupport", (await logs.NextAsync()).Note, StringComparison.Ordinal);
        Assert.Equal(["mixed: Say [inner] Mix [outer] Mix"], await logs.HearAsync(app, "Mix"));
    }

    [Fact]
    public async Task Tasks_that_never_end_are_let_go_with_a_note_and_the_rest_when_the_client_leaves()
    {
        using var app = await Apps.StartAsync("Tagger");
        using var logs = await Watching.StartAsync(app, ResourceKind.Log, Stories.Linking);
        var before = await MemoryAsync();

        await app.AskAsync($"Abandon {Limits.LinkedTasks + 1_000}");
        Assert.Contains("the oldest have lost their links", (await logs.NextAsync()).Note, StringComparison.Ordinal);
        Assert.InRange(await MemoryAsync() - before, 2_000_000, 40_000_000);

        logs.Dispose();
        await Wait.Until(async () => await MemoryAsync() - before < 1_000_000);

        async Task<long> MemoryAsync() => long.Parse(await app.AskAsync("Memory"), null);
    }
}
