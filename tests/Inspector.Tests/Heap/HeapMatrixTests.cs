namespace Inspector.Tests.Heap;

/// <summary>The walk reads the collector's own lists, so it is held on each runtime and with each collector.</summary>
public sealed class HeapMatrixTests
{
    private const string Workstation = "DOTNET_gcServer=0", Server = "DOTNET_gcServer=1", Segments = "DOTNET_GCName=libclrgc.so";

    [Theory]
    [InlineData(8, Workstation)]
    [InlineData(8, Server)]
    [InlineData(8, Segments)]
    [InlineData(9, Workstation)]
    [InlineData(9, Server)]
    [InlineData(10, Server)]
    [InlineData(10, Segments)]
    [InlineData(11, Workstation)]
    [InlineData(11, Server)]
    public async Task Every_object_is_counted_in_its_generation_and_found_wherever_it_is_held(int runtime, string collector)
    {
        using var leaks = await Leaking.StartAsync(runtime, collector);
        await leaks.App.AskAsync("grow");
        var census = await leaks.Heap.CensusAsync();
        var types = census.Types.ToLookup(type => type.Name);
        Assert.Equal(
            "Attached 1, Bus 1, Generic 1, Handled 1, InStruct 1, Linked 50, Listed 110, Local 1, Mapped 20, PerThread 1, Subscriber 30, Timed 1",
            string.Join(", ", census.Types.Where(type => type.Name.StartsWith("Leaks.", StringComparison.Ordinal) && !type.Name.Contains('[', StringComparison.Ordinal)).Select(type => $"{type.Name[6..]} {type.Count}").Order(StringComparer.Ordinal)));
        Assert.Equal((110 * 32, CodeOwner.App, "Leaks"), types["Leaks.Listed"].Select(type => (type.Bytes, type.Owner, type.Assembly)).Single());
        Assert.Equal(CodeOwner.App, types["System.Collections.Generic.List<Leaks.Listed>"].Single().Owner);
        Assert.True(census.Own.Count > 0 && census.PauseMilliseconds > 0);
        Assert.DoesNotContain(census.Types, type => type.Name.Contains("Inspector.", StringComparison.Ordinal));

        if (collector == Segments)
        {
            Assert.All(census.Types, type => Assert.Null(type.Generations));
        }
        else
        {
            var listed = types["Leaks.Listed"].Single().Generations!;
            Assert.True(listed[1].Count + listed[2].Count >= 100 && listed.Take(3).Sum(part => part.Count) == 110);
            Assert.True(types["byte[]"].Single().Generations![3].Bytes >= 100_000);
            Assert.Equal(1, types["System.Guid[]"].Single().Generations![4].Count);
            Assert.True(types["string"].Single().Generations![5].Count > 0);
        }

        Assert.StartsWith("Local { Id = 7", Assert.Single(await leaks.PreviewsAsync(await leaks.FindAsync("Local"))), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(8, Workstation, "churn")]
    [InlineData(8, Server, "churn in background")]
    [InlineData(10, Workstation, "churn in background")]
    [InlineData(10, Server, "churn")]
    [InlineData(11, Server, "churn in background")]
    public async Task No_reference_is_stale_while_the_collector_never_rests(int runtime, string collector, string churn)
    {
        using var leaks = await Leaking.StartAsync(runtime, collector, "DOTNET_gcConcurrent=1", "DOTNET_GCgen0size=100000");
        await leaks.App.AskAsync(churn);
        var before = long.Parse(await leaks.App.AskAsync("collections"), null);
        var walks = 0;
        await Wait.Until(async () =>
        {
            Assert.InRange((await leaks.Heap.CensusAsync()).Types.Single(type => type.Name == "Leaks.Mover").Count, 20_000, long.MaxValue);

            // Garbage is taken too, and an object that is still being made has no parts yet.
            var found = await leaks.FindAsync("Mover", take: Limits.FoundObjects);
            var rows = await ValueReader.ReadAsync(leaks.Target, found.Group, new TreeOptions { Skip = walks * 1_999 % 19_000, Take = 50 });
            Assert.All(rows.Entries!, row => Assert.Matches(@"^Mover \{ Id = (\d+), Name = (""mover \1""|null), Parts = (int\[\]\(2\) \[\1, \1\]|null)", GripText.Of(row.Member.Value!)));
            return ++walks >= 10 && long.Parse(await leaks.App.AskAsync("collections"), null) > before + 10;
        });
        Assert.Equal("True", await leaks.App.AskAsync("whole"));
    }
}
