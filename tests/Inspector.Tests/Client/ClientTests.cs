namespace Inspector.Tests.Client;

public sealed class ClientTests
{
    [Fact]
    public async Task Code_gives_copies_or_fails_with_its_cause()
    {
        using var app = await Apps.StartAsync("Tiny");
        using var target = await Machine.Local.AttachAsync(app.Pid);
        Assert.Equal("\"started\"", (await target.ReadAsync("Tiny.State.Lines"))["[1]"].ToString());
        Assert.Null((await target.EvaluateAsync("var n = 20;")).Member.Value);
        Assert.Equal(23, await target.EvaluateAsync<int>("""n + args.GetProperty("more").GetInt32()""", new() { Arguments = new { more = 3 } }));
        Assert.Equal([new("first", 5), new("started", 7)], await target.EvaluateAsync<Line[]>("Tiny.State.Lines.Select(text => new { text, text.Length }).ToList()"));
        Assert.Equal(new string('a', 50_000), await target.EvaluateAsync<string>("new string('a', 50_000)"));
        Assert.Equal(DayOfWeek.Friday, await target.EvaluateAsync<DayOfWeek>("DayOfWeek.Friday"));
        Assert.Equal(new DateTime(2020, 1, 2, 3, 4, 5), await target.EvaluateAsync<DateTime>("new DateTime(2020, 1, 2, 3, 4, 5)"));
        Assert.Equal([DateTime.UnixEpoch], await target.EvaluateAsync<DateTime[]>("new[] { DateTime.UnixEpoch }"));
        Assert.Equal(DateTimeOffset.UnixEpoch, await target.EvaluateAsync<DateTimeOffset>("DateTimeOffset.UnixEpoch.ToOffset(TimeSpan.FromHours(2))"));
        Assert.Empty(await target.EvaluateAsync<int[]>("new int[0]"));
        var (flags, bytes, counts, text) = await target.EvaluateAsync<(FileShare, byte[], Dictionary<DayOfWeek, int>, string)>(
            """(FileShare.Read | FileShare.Delete, new byte[] { 1, 255 }, new Dictionary<DayOfWeek, int> { [DayOfWeek.Monday] = 2 }, "was … cut off at the size limit")""");
        Assert.Equal((FileShare.Read | FileShare.Delete, "01FF", 2, "was … cut off at the size limit"), (flags, Convert.ToHexString(bytes), counts[DayOfWeek.Monday], text));
        Assert.Equal((1, 2, 3, 4, 5, 6, 7, 8, 9), await target.EvaluateAsync<(int, int, int, int, int, int, int, int, int)>("(1, 2, 3, 4, 5, 6, 7, 8, 9)"));

        Assert.Equal(ErrorCode.BadRequest, await CodeOf(target.EvaluateAsync("1 +")));
        Assert.Equal(ErrorCode.BadRequest, await CodeOf(target.EvaluateAsync<int>("\"one\"")));
        Assert.Equal(ErrorCode.Threw, await CodeOf(target.EvaluateAsync("Tiny.State.Lines[9]")));
        Assert.Equal(ErrorCode.Refused, await CodeOf(target.EvaluateAsync("Tiny.State.Lines.Clear()", new() { Safe = true })));
        Assert.Equal(ErrorCode.TimedOut, await CodeOf(target.EvaluateAsync("while (true) { }", new() { Timeout = TimeSpan.FromMilliseconds(50) })));
        Assert.Equal(ErrorCode.Limit, await CodeOf(target.EvaluateAsync<string[]>($"new string[{Limits.JsonValues + 1}]")));
        Assert.Equal(ErrorCode.Limit, await CodeOf(target.EvaluateAsync<string[]>($"new[] {{ new string('a', {Limits.JsonBytes + 1}) }}")));
        Assert.Equal(ErrorCode.UnknownMethod, await CodeOf(target.RequestAsync("nothing")));
        Assert.Equal(ErrorCode.NotFound, await CodeOf(target.WatchCallsAsync("Tiny.Nothing")));
    }

    [Fact]
    public async Task Streams_are_independent_and_end_with_their_target()
    {
        using var app = await Apps.StartAsync("Tiny");
        var target = await Machine.Local.AttachAsync(app.Pid);
        var (first, second) = (await target.WatchAsync(ResourceKind.Log), await target.WatchAsync(ResourceKind.Log));
        await target.EvaluateAsync("""Console.WriteLine("one")""");
        await first.StopAsync();
        await target.EvaluateAsync("""Console.WriteLine("two")""");
        await second.StopAsync();
        Assert.Equal(["one"], await first.Select(record => record.Log?.Message).ToListAsync());
        Assert.Equal(["one", "two"], await second.Select(record => record.Log?.Message).ToListAsync());

        target.Dispose();
        Assert.Equal(EndReason.Disconnected, await target.WaitForEndAsync());
        await Wait.Until(async () => (await app.StatusAsync()).Connections == 1);
    }

    [Fact]
    public async Task A_family_gives_each_process_before_its_Main_and_ends_with_the_last()
    {
        var tiny = $"'{Checkout.DotNet}' '{Apps.Dll("Tiny")}'";
        var start = Child.Describe("sh", ["-c", $"{tiny} 3; {tiny} 4"]);
        start.RedirectStandardOutput = true;
        using var family = ProcessFamily.Start(start);
        using var patience = new CancellationTokenSource(Wait.Patience);
        List<(AttachedTarget Target, ResourceFeed Logs)> seen = [];
        await foreach (var target in family.WithCancellation(patience.Token)) seen.Add((target, await target.WatchAsync(ResourceKind.Log)));

        Assert.Equal(["with exit code 3", "with exit code 4"], seen.Select(one => one.Target.EndDetail));
        foreach (var (target, logs) in seen) Assert.Equal($"ready {target.Info.Pid}", (await logs.SingleAsync(record => !record.Earlier)).Log?.Message);
    }

    private static async Task<ErrorCode> CodeOf(Task failing) => (await Assert.ThrowsAsync<InspectorException>(() => failing)).Code;

    private sealed record Line(string Text, int Length);
}
