namespace Inspector.Tests.Heap;

public sealed class InstanceTests
{
    [Fact]
    public async Task A_type_is_named_in_any_way_and_a_condition_runs_under_the_guard()
    {
        using var leaks = await Leaking.StartAsync();
        foreach (var (name, total) in new[] { ("Leaks.Listed", 100), ("Listed", 100), ("Parcel", 207), ("IParcel", 207), ("List<Listed>", 1), ("Dictionary<string, Leaks.Mapped>", 1), ("Bus", 1) })
            Assert.Equal((name, total), (name, (await leaks.FindAsync(name, take: 0)).Total));
        Assert.Equal(["Leaks.Listed", "Leaks.Linked", "Leaks.Subscriber"], (await leaks.FindAsync("IParcel")).Types.Take(3));

        var some = await leaks.FindAsync("Listed", where: "IsEven && it.Id > 94");
        Assert.Equal((100, 100), (some.Total, some.Tried));
        Assert.Equal(["Listed { Id = 96", "Listed { Id = 98"], (await leaks.PreviewsAsync(some)).Select(line => line.Split(',')[0]).Order(StringComparer.Ordinal));
        Assert.Contains("no answer for 157", Assert.Single((await leaks.FindAsync("Parcel", where: "Next == null")).Notes!), StringComparison.Ordinal);

        await AssertFailsAsync(ErrorCode.Refused, "would write", leaks.FindAsync("Listed", where: "Touch()"));
        Assert.Equal("0", await leaks.App.AskAsync("touches"));
        await AssertFailsAsync(ErrorCode.Refused, "is no `bool`", leaks.FindAsync("Listed", where: "Id"));
        await AssertFailsAsync(ErrorCode.BadRequest, "cut short", leaks.FindAsync("Listed", where: "Id >"));
        await AssertFailsAsync(ErrorCode.NotFound, "Leaks.Subscriber", leaks.FindAsync("subscribe"));
        await AssertFailsAsync(ErrorCode.NotFound, "no object", leaks.FindAsync("HeapActor"));
        await AssertFailsAsync(ErrorCode.Limit, "at most", leaks.FindAsync(new string('x', 100_000)));
        await AssertFailsAsync(ErrorCode.Limit, "from 0 to", leaks.FindAsync("Listed", take: Limits.FoundObjects + 1));
    }

    [Fact]
    public async Task Garbage_counts_until_a_collection_and_found_objects_go_with_their_pool()
    {
        using var leaks = await Leaking.StartAsync();
        await leaks.App.AskAsync("drop");
        var collections = await leaks.App.AskAsync("collections");
        Assert.Equal(5, (await leaks.FindAsync("Dropped")).Total);
        Assert.False((await leaks.Heap.CensusAsync()).Collected);
        Assert.Equal(collections, await leaks.App.AskAsync("collections"));
        Assert.Contains((await leaks.Heap.CensusAsync(collect: true)).Types, type => type.Name == "Leaks.Dropped");

        await new PoolFront(leaks.Target.Connection, leaks.Pool).ReleaseAsync();
        var census = await leaks.Heap.CensusAsync(collect: true);
        Assert.True(census.Collected);
        Assert.DoesNotContain(census.Types, type => type.Name == "Leaks.Dropped");

        using var careful = await leaks.App.AttachAsync(new AttachOptions { ReadOnly = true });
        await AssertFailsAsync(ErrorCode.Refused, "read-only", new HeapFront(careful.Connection, await careful.Target.GetHeapAsync()).CensusAsync(collect: true));
    }

    [Fact]
    public async Task The_console_has_a_type_s_instances_with_the_guard_and_without()
    {
        using var app = await Apps.StartAsync("Leaks");
        const string Code = "Instances<Leaks.IParcel>().OfType<Leaks.Local>().Single().Id + Instances<Leaks.Mapped>().Length";
        Assert.Equal("27 (int)\n", (await Tool.RunAsync("eval", app, Code)).Succeeded().Output);
        Assert.Equal("27 (int)\n", (await Tool.RunAsync("eval", app, Code, "--read-only")).Succeeded().Output);
    }

    private static async Task AssertFailsAsync(ErrorCode code, string words, Task request)
    {
        var error = await Assert.ThrowsAsync<InspectorException>(() => request);
        Assert.Contains(words, error.Message, StringComparison.Ordinal);
        Assert.Equal(code, error.Code);
    }
}
