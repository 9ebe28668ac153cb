namespace Inspector.Tests.Values;

/// <summary>Holds all that rests on a runtime's internals: field offsets, the initialised flag, and the private fields that previewers read.</summary>
public sealed class RuntimeMatrixTests
{
    public static TheoryData<int> Versions => [8, 9, 10, 11];

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task Every_kind_of_value_reads_right(int runtime)
    {
        using var zoo = await Apps.StartAsync("Zoo", runtime);
        List<string> missing = [];
        foreach (var (path, rows) in Expected.Listings)
        {
            var printed = (await Tool.RunAsync("show", zoo, path)).Succeeded().Lines;
            missing.AddRange(rows.Except(printed).Select(row => $"{path} lacks{row}\n has{Array.Find(printed, line => line.StartsWith(row.Split('=')[0], StringComparison.Ordinal))}"));
        }

        Assert.True(missing.Count == 0, string.Join('\n', missing));
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task Every_kind_of_collection_gives_its_entries(int runtime)
    {
        using var zoo = await Apps.StartAsync("Zoo", runtime);
        using var target = await zoo.AttachAsync();
        Assert.StartsWith($".NET {runtime}.", target.Info.Runtime);

        Assert.All((await Read("Lists.Ordered", 2)).Entries!, list => Assert.Equal(["[0] 1", "[1] 2", "[2] 3"], Rows(list)));
        Assert.All((await Read("Lists.Unordered", 2)).Entries!, list => Assert.Equal(["1", "2", "3"], Texts(list).Order()));
        Assert.All((await Read("Maps.All", 2)).Entries!, map => Assert.Equal(["[\"a\"] 1", "[\"b\"] 2"], Rows(map).Order()));
        Assert.Equal(Fifty(n => $"w{n}"), Texts(await Read("Lists.Words")).Order());
        Assert.Equal(Fifty(n => $"{n * 100_003}"), Texts(await Read("Lists.Sparse")).Order());
        Assert.Equal(Fifty(n => $"[{n}] {n * n}"), Rows(await Read("Maps.Squares")).Order());
        Assert.Equal(Fifty(n => $"[{n * 100_003}] {n}"), Rows(await Read("Maps.Scattered")).Order());

        Task<ValueTree> Read(string path, int depth = 1) => ValueReader.ReadAsync(target, path, new TreeOptions { Depth = depth });
        static IEnumerable<string> Fifty(Func<int, string> text) => Enumerable.Range(0, 50).Select(text).Order();
        static IEnumerable<string?> Texts(ValueTree tree) => tree.Entries?.Select(entry => entry.Member.Value?.Text) ?? [tree.Member.Value?.Type];
        static IEnumerable<string?> Rows(ValueTree tree) => tree.Entries?.Select(entry => $"{entry.Member.Name} {entry.Member.Value?.Text}") ?? Texts(tree);
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task Looking_runs_none_of_the_app_s_code_and_throws_nothing(int runtime)
    {
        using var zoo = await Apps.StartAsync("Zoo", runtime);
        using (var browser = await Browser.OpenAsync(zoo))
        {
            foreach (var raw in (bool[])[false, true]) await ValueReader.ReadAsync(browser.Target, "Zoo", new TreeOptions { Depth = 5, Raw = raw, Take = 30 });
            await ValueReader.ReadAsync(browser.Target, "", new TreeOptions { Depth = 2 });
            await ValueReader.SearchAsync(browser.Target, "Zoo value");
            await browser.JsonAsync("Traps");
            Assert.Equal("1", (await browser.GripAsync("Traps.Compared[key]")).Text);
            Assert.Equal(ErrorCode.Refused, await Browser.CodeOf(browser.GripAsync("Traps.Nosy.Computed.Length")));
            Assert.Equal(ErrorCode.Refused, await Browser.CodeOf(browser.GripAsync("LateClass.Shared")));

            var status = await browser.Target.Target.StatusAsync();
            Assert.Empty(status.Log.Concat(status.Shortcomings));
            await browser.Target.DetachAsync();
            await browser.Target.Connection.Closed;
        }

        Assert.Equal(("[]", "[]", "11"), (await zoo.AskAsync("tripped"), await zoo.AskAsync("thrown"), await zoo.AskAsync("consume")));
        await zoo.AskAsync("wake");
        Assert.Equal("[Sleeper]", await zoo.AskAsync("tripped"));
        Assert.Equal(["Zoo.Sleeper.Value = 7 (int)"], (await Tool.RunAsync("show", zoo, "Sleeper.Value")).Lines);
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task Singletons_that_exist_are_found_after_a_late_attach_and_none_is_made(int runtime)
    {
        using var app = await Apps.StartAsync("Hosted", runtime);
        Assert.Equal(
            ["  Service<IClock>() = Clock { Ticks = 5 }", "  Service<Region>() = Region { Name = \"North\" }", "  Service<Settings>() = Settings { Retries = 3 }"],
            (await Tool.RunAsync("show", app, "Services")).Succeeded().Lines[1..^1]);
        Assert.Contains("looking never creates one", (await Tool.RunAsync("show", app, "Service<Dormant>()")).Error);
        Assert.Equal("0", await app.AskAsync("count"));

        await app.AskAsync("wake");
        Assert.Equal(["Service<Dormant>() = Dormant { }"], (await Tool.RunAsync("show", app, "Service<Dormant>()")).Lines);
        Assert.Equal(["Service<IClock>().Ticks = 5 (int)"], (await Tool.RunAsync("show", app, "Hosted.Clock.Ticks")).Lines);
    }
}
