using static Inspector.Tests.Probes.Probing;

namespace Inspector.Tests.Probes;

public sealed class WatchTests
{
    public static TheoryData<int> Runtimes => [8, 9, 10, 11];

    [Theory]
    [MemberData(nameof(Runtimes))]
    public async Task Every_shape_of_method_is_recorded_and_behaves_as_before(int runtime)
    {
        // The profiler library's own garbage collector could not start with that setting.
        using var probing = await StartAsync(runtime, variables: "DOTNET_GCRegionSize=4000000");
        var (results, trace) = (await probing.App.AskAsync("All"), await probing.App.AskAsync("Trace"));
        await probing.SetAsync(Watch("Shapes.*"), Watch("Repo<T>.*"), Watch("Wide.Grow"), Watch("Probed.Cursor.Take"), Watch("Order.Id"), Watch("Shapes.Beyond", "end > 0"));
        Assert.Equal("9", await probing.App.AskAsync("Dangle"));
        Assert.Equal((results, trace), (await probing.App.AskAsync("All"), await probing.App.AskAsync("Trace")));
        Assert.Contains("Shapes.cs:line", trace, StringComparison.Ordinal);
        await probing.AssertNoFaultAsync();

        var told = (await probing.Hits.RestAsync()).ConvertAll(Tell);
        Assert.All(
            [
                @"^Shapes\.Place\(order=Order \{ Id = 7, Total = 12\.5.*, count=2\) -> result=""7x2""$",
                @"^Order\.get_Id\(this=Order \{ Id = 7.*\) -> result=7$",
                @"^Shapes\.Over\(number=1\) -> result=""int 1""$",
                @"^Shapes\.Over\(text=""one""\)",
                @"^Shapes\.Swap\(first=1, third=Wide \{ A = 1, B = 2, C = 3, D = 0, Text = ""wide"" \}\) -> first=2, second=""1 wide"", result=true$",
                @"^Shapes\.Widen\(wide=.*D = 0.*\) -> result=Wide \{.*D = 4, Text = ""wide"" \}$",
                @"^Wide\.Grow\(this=Wide \{ A = 1,.*, by=9\) -> result=10$",
                @"^Shapes\.Cell\(index=1\) -> result=6$",
                @"^Shapes\.Trim\(text=ReadOnlySpan<char> ""spans"", numbers=Span<int>\(2\) \[1, 2\]\) -> result=ReadOnlySpan<char> ""ans""$",
                @"^Shapes\.Point\(at=int\* 0x[0-9a-fA-F]+, other=4\) -> result=4$",
                @"^Shapes\.Beyond\(end=<unreadable: it points at memory that cannot be read>, gone=<unreadable: .*result=9$",
                @"^Shapes\.Count\(upTo=3\) -> result=iterator of Shapes\.Count",
                @"^Cursor\.Take\(this=Cursor \{ _rest = ReadOnlySpan<char> ""bc"" \}\) -> result='b'$",
                @"^new Repo<int>\(item=3\) -> result=Repo<int> \{ item = 3 \}$",
                @"^Repo<string>\.Get\(this=.*, index=0\) -> result=""text""$",
                @"^Repo<Order>\.Get\(this=.*\) -> result=Order \{ Id = 8",
                @"^Repo<int>\.Pair<string>\(this=.*, other=""other""\) -> result=\(3, ""other""\)$",
                @"^Repo<string>\.Pair<double>\(this=.*, other=2\.5\)",
                @"^Shapes\.Clauses\(kind=0\) -> result=""zero""$",
                @"^Shapes\.Clauses\(kind=1\) -> result=""fc-""$",
                @"^Shapes\.Clauses\(kind=2\) -> exception=TimeoutException: escapes",
                @"^Shapes\.ReadyAsync\(\) -> result=7$",
            ],
            (string expected) => Assert.True(told.Exists(line => System.Text.RegularExpressions.Regex.IsMatch(line, expected)), string.Join('\n', told)));
    }

    [Theory]
    [MemberData(nameof(Runtimes))]
    public async Task Totals_equal_the_app_s_own_count_for_inlined_methods_in_every_tier(int runtime)
    {
        using var probing = await StartAsync(runtime);
        await probing.App.AskAsync("Spin 1");
        await probing.SetAsync(Watch("Heat.Tick"));
        var first = await SpinAsync();
        var status = await probing.StatusAsync();
        Assert.Equal((first[0], first[0], first[0]), (status.Calls, status.Hits, status.Histogram.Sum()));
        Assert.InRange(status.Dropped, 1, status.Hits - Limits.HitsPerSecond);

        // Tock had inlined Tick, and the other way round a probe on Tick must not cost Tock its own.
        await probing.SetAsync(Watch("Heat.Tock", "turn < 0"));
        await probing.SetAsync(Watch("Heat.Tock", "turn < 0"), Watch("Heat.Tick", "turn < 0"));
        var second = await SpinAsync();
        Assert.Equal((second[1], second[0]), ((await probing.StatusAsync(0)).Calls, (await probing.StatusAsync(1)).Calls));

        // Nor must it when Tock loses its probe, though Tock's first code has Tick in it.
        await probing.SetAsync(Watch("Heat.Tock", "turn < 0") with { Disabled = true }, Watch("Heat.Tick", "turn < 0"));
        var third = await SpinAsync();
        Assert.Equal(second[0] + third[0], (await probing.StatusAsync(1)).Calls);

        var records = await probing.Hits.RestAsync();
        Assert.Equal(status.Hits - status.Dropped, records.Sum(record => record.Hit is null ? record.Dropped : 1));

        async Task<long[]> SpinAsync() => [.. (await probing.App.AskAsync("Spin 2")).Split(' ').Select(count => long.Parse(count, null))];
    }

    [Fact]
    public async Task An_async_call_ends_with_its_task_and_is_a_span()
    {
        using var probing = await StartAsync();
        await probing.Hits.ChangeAsync(SessionData.Watching(ResourceKind.Span));
        await probing.SetAsync(Watch("Shapes.*Async") with { Stack = true });
        await probing.App.AskAsync("Begin");
        var begun = DateTime.UtcNow;
        Assert.Contains("2 calls have yet to complete.", (await probing.StatusAsync()).Notes);
        var waited = DateTime.UtcNow - begun;
        Assert.Equal("RanToCompletion late", await probing.App.AskAsync("End"));

        // A task is seen to be complete before the pool's thread that completed it has recorded the call.
        List<Resource> records = [];
        while (records.Count(record => record.Hit is not null) < 2) records.Add(await probing.Hits.NextAsync());
        records.AddRange(await probing.Hits.RestAsync());
        var hits = records.FindAll(record => record.Hit is not null);
        Assert.Equal(["Shapes.AnswerAsync(add=2) -> result=42", "Shapes.FailAsync() -> exception=TimeoutException: late"], hits.Select(Tell).Order());
        Assert.All(hits, hit => Assert.True(hit.Hit!.Duration > waited.TotalMicroseconds));
        Assert.Contains("Probed.Scenes.Begin", probing.Hits.FramesOf(hits[0]).Select(frame => frame.Member));
        Assert.Equal(
            [("Shapes.AnswerAsync", SpanStatus.Unknown), ("Shapes.FailAsync", SpanStatus.Error)],
            records.Select(record => record.Span).OfType<SpanEntry>().Where(span => !span.Pending).Select(span => (span.Name, span.Status)).Order());
        Assert.All(hits, hit => Assert.Equal(hit.Hit!.Duration ?? 0, records.Single(record => record.Span is { Pending: false } span && span.Name == hit.Hit.Method).Span!.Duration, tolerance: 2));
    }

    [Fact]
    public async Task Framework_code_that_was_compiled_ahead_of_time_is_watched()
    {
        using var probing = await StartAsync();
        var before = await probing.App.AskAsync("Versions");
        await probing.SetAsync(Watch("Version.Parse(string)"), Watch("System.IO.Path.GetExtension(string)"), Watch("System.Collections.Generic.List<T>.Add", "item is Order"));
        Assert.Equal(before, await probing.App.AskAsync("Versions"));
        Assert.Collection((await probing.NextAsync(3)).Select(Tell),
            line => Assert.Equal("Version.Parse(input=\"1.2\") -> result=Version 1.2", line),
            line => Assert.Equal("Path.GetExtension(path=\"a.b\") -> result=\".b\"", line),
            line => Assert.StartsWith("List<Order>.Add(this=List<Order>(0) [], item=Order { Id = 1", line, StringComparison.Ordinal));
    }

    [Fact]
    public async Task What_cannot_be_probed_is_refused_with_the_reason()
    {
        using var probing = await StartAsync(readOnly: true);
        foreach (var (probe, state, reason) in new[]
        {
            (Watch("Place"), ProbeState.Refused, "Give its type too"),
            (Watch("IPriced.Price"), ProbeState.Refused, "is abstract"),
            (Watch("System.Math.Sqrt"), ProbeState.Refused, "has no IL"),
            (Watch("System.String.Contains(char)"), ProbeState.Armed, null),
            (Watch("System.String.Length"), ProbeState.Refused, "is an intrinsic"),
            (Watch("System.Threading.Thread.Sleep(int)"), ProbeState.Refused, "probes themselves run on"),
            (Watch("System.*.*"), ProbeState.Refused, "matches more than 5,000 methods"),
            (Watch("Shapes.Place", "count >"), ProbeState.Refused, "The condition cannot be read"),
            (Watch("Shapes.Over(long)"), ProbeState.Waiting, "No loaded method matches"),
            (new Probe { Kind = ProbeKind.Pause }, ProbeState.Refused, "read-only"),
        })
        {
            var status = await probing.SetAsync(probe);
            Assert.True(status.State == state && (reason is null || status.Problem!.Contains(reason, StringComparison.Ordinal)), $"{probe.Method}: {status.State} {status.Problem}");
        }

        Assert.Equal(2, (await probing.SetAsync(Watch("Shapes.Over"))).Methods);
        var one = await probing.SetAsync(Watch("Shapes.Swap(ref int, out string, in Probed.Wide)"));
        Assert.Equal((1, true), (one.Methods, Assert.Single(one.Notes).Contains("keeps its old code", StringComparison.Ordinal)));
        Assert.Equal(["Probed.Shapes.Over", "Probed.Shapes.Over(int)", "Probed.Shapes.Over(string)"], (await probing.Front.SuggestAsync("shapes.ov")).Take(3));
    }

    [Fact]
    public async Task So_is_every_probe_under_hot_reload_and_beside_another_profiler()
    {
        using var editable = await AttachAsync(await Apps.StartAsync("WaiterDebug", variables: "DOTNET_MODIFIABLE_ASSEMBLIES=debug"));
        Assert.Contains("hot reload", (await editable.SetAsync(Watch("Scenes.Finish"))).Problem, StringComparison.Ordinal);

        // Loaded at the start, our own library is a profiler that only sits in the slot.
        var library = Directory.GetFiles(Path.GetDirectoryName(Tool.Program)!, "Inspector.Native.*", SearchOption.AllDirectories).Single();
        using var taken = await StartAsync(variables: ["CORECLR_ENABLE_PROFILING=1", $"CORECLR_PROFILER={AgentContract.MainProfilerId:B}", "CORECLR_PROFILER_PATH=" + library]);
        Assert.Contains("another profiler", (await taken.SetAsync(Watch("Shapes.Place"))).Problem, StringComparison.Ordinal);
    }

    [Fact]
    public async Task So_is_every_probe_where_the_library_would_not_fit_the_address_space()
    {
        using var probing = await StartAsync();
        var reserved = long.Parse(File.ReadAllText($"/proc/{probing.App.Pid}/statm").Split(' ')[0], null) * Environment.SystemPageSize;
        (await Child.RunAsync(Child.Describe("prlimit", ["--pid", $"{probing.App.Pid}", $"--as={reserved + (128 << 20)}"]))).Succeeded();
        Assert.Contains("ulimit -v", (await probing.SetAsync(Watch("Shapes.Place"))).Problem, StringComparison.Ordinal);
        Assert.Equal("2", await probing.App.AskAsync("Twice 1"));
    }

    [Fact]
    public async Task Probes_go_with_their_connection_and_leave_those_of_another()
    {
        using var staying = await StartAsync();
        var leaving = await AttachAsync(staying.App);
        await staying.SetAsync(Watch("Shapes.Place"));
        await leaving.SetAsync(Watch("Shapes.Place"), Watch("Shapes.Over"));
        await staying.App.AskAsync("Orders 1");
        Assert.Equal(Tell((await staying.NextAsync(1))[0]), Tell((await leaving.NextAsync(1))[0]));

        leaving.Hits.Dispose();
        await Wait.Until(async () => (await staying.Hits.Target.Target.StatusAsync()).Connections == 1);
        await staying.App.AskAsync("All");
        Assert.Equal(2, (await staying.StatusAsync()).Calls);

        await staying.Hits.ChangeAsync(new SessionChange { Verb = SessionVerb.Clear, List = SessionList.Resources });
        await staying.App.AskAsync("Orders 1");
        Assert.True(await staying.StatusAsync() is { Hits: 3, Dropped: 0 }, "A hit that nobody watches is not dropped.");
        await staying.AssertNoFaultAsync();
    }
}
