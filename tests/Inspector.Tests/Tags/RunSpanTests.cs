using Inspector.Tests.Resources;

namespace Inspector.Tests.Tags;

public sealed class RunSpanTests
{
    [Theory]
    [InlineData(8)]
    [InlineData(9)]
    [InlineData(10)]
    [InlineData(11)]
    public async Task A_run_is_a_span_below_where_its_task_was_created_and_ends_as_its_work_does(int runtime)
    {
        using var app = await Apps.StartAsync("Tagger", runtime);
        using var all = await Watching.StartAsync(app, ResourceKind.Span, SessionData.Watching(ResourceKind.Log));

        Assert.Equal("shift", await app.AskAsync("Serve"));
        await app.AskAsync("Ring");
        var heard = await ReadAsync(all, "table", "shift", "serve", "plate", "plated", "next");
        var run = heard["serve"];
        Assert.Equal(("Inspector.Tasks", SpanStatus.Unknown, heard["table"].SpanId, heard["table"].TraceId), (run.Span!.Source, run.Span.Status, run.Span.ParentId, run.TraceId));
        Assert.Equal((run.SpanId, run.TraceId), (heard["plate"].Span!.ParentId, heard["plate"].TraceId));
        Assert.Equal((heard["plate"].SpanId, heard["shift"].SpanId), (heard["plated"].SpanId, heard["next"].SpanId));
        Assert.InRange(heard["plated"].Time, run.Time, run.Time + run.Span.Duration + 1_000);
        Assert.NotNull(AttributeOf(run, "waited_ms"));
        Assert.EndsWith("[serve] Take", all.StoryOf(run), StringComparison.Ordinal);
        Assert.Equal("Serve [serve] Take", all.StoryOf(heard["plate"]));

        Assert.Equal("True", await app.AskAsync("Fail"));
        heard = await ReadAsync(all, "thrown", "mopped", "faulted", "canceled", "queued");
        Assert.Equal((SpanStatus.Error, "spilt"), (heard["thrown"].Span!.Status, heard["thrown"].Errors![0].Message));
        Assert.Equal((SpanStatus.Error, "cold"), (heard["faulted"].Span!.Status, heard["faulted"].Errors![0].Message));
        Assert.Equal(("true", null), (AttributeOf(heard["canceled"], "canceled"), AttributeOf(heard["queued"], "canceled")));
        Assert.Null(heard["mopped"].SpanId);
        Assert.Empty((await all.Target.Target.StatusAsync()).Log);
    }

    [Fact]
    public async Task Neither_a_loop_nor_a_task_that_never_ends_gathers_spans_without_end()
    {
        using var app = await Apps.StartAsync("Tagger");
        using var spans = await Watching.StartAsync(app, ResourceKind.Span);

        await app.AskAsync($"Repeat {(2 * Limits.LinkHops) + 1}");
        List<Resource> rounds = [];
        while (rounds.Count <= 2 * Limits.LinkHops) rounds.Add(await spans.NextAsync(record => record.Span is { Pending: false }));
        var traces = rounds.OrderBy(round => round.Id).GroupBy(round => round.TraceId).ToList();
        Assert.Equal([Limits.LinkHops, Limits.LinkHops, 1], traces.Select(trace => trace.Count()));
        Assert.Equal([null, traces[0].Key, traces[1].Key], traces.Select(trace => AttributeOf(trace.Single(round => round.Span!.ParentId is null), "previous_trace")));

        await app.AskAsync($"Share {Limits.RunsPerTask + 2}");
        Assert.Equal(["true", "true"], (await spans.RestAsync()).Where(record => record.Span is { Pending: false }).Select(record => AttributeOf(record, "unfinished")));
    }

    private static string? AttributeOf(Resource record, string name) => record.Span!.Attributes?.SingleOrDefault(attribute => attribute.Name == "inspector.task." + name)?.Text;

    /// <summary>Ended spans by name, and logs by message, until all of these have come.</summary>
    private static async Task<Dictionary<string, Resource>> ReadAsync(Watching watching, params string[] names)
    {
        Dictionary<string, Resource> heard = [];
        while (!names.All(heard.ContainsKey) && await watching.NextAsync(record => record.Log is not null || record.Span is { Pending: false }) is var next)
            heard.Add(next.Log?.Message ?? next.Span!.Name, next);
        return heard;
    }
}
