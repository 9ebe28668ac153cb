using Inspector.Analysis.Dumps;
using Inspector.Tests.Values;

namespace Inspector.Tests.Dumps;

/// <summary>Holds all that rests on a runtime's internals: the method table's offsets, and the private fields that previewers read.</summary>
public sealed class DumpValueTests
{
    // Each of these lines takes the app's code, or a proxy's emitted interfaces.
    private static readonly string[] OnlyLive = ["Pooled", "Dispatch", "Castle"];

    [Theory]
    [InlineData(8)]
    [InlineData(9)]
    [InlineData(10)]
    [InlineData(11)]
    public async Task Every_kind_of_value_reads_as_it_does_in_the_live_process(int runtime)
    {
        using var zoo = await Apps.StartAsync("Zoo", runtime);
        using var dump = await DumpTarget.SnapshotAsync(zoo.Pid);
        using var live = await zoo.AttachAsync();
        Assert.Equal((live.Info.Pid, live.Info.Name, live.Info.Runtime), (dump.Info.Pid, dump.Info.Name, dump.Info.Runtime));

        foreach (var path in (string[])["Scalars", "Lists", "Maps", "Shapes", "Holders", "Lists.Ordered", "Lists.Unordered", "Lists.Grid", "Lists.Sparse", "Maps.All", "Maps.ByLine", "Maps.Scattered", "Shapes.Dog", "Zoo", "Exposed"])
        {
            var expected = await Lines(live, path);
            Assert.NotEmpty(expected);
            Assert.Equal(expected, await Lines(dump, path));
        }

        using var there = await Browser.OpenAsync(live);
        using var here = await Browser.OpenAsync(dump);
        Assert.Equal(await there.JsonAsync("Maps.ByRegion"), await here.JsonAsync("Maps.ByRegion"));
        Assert.Equal("at Holders.Caught", (await here.GripAsync("Holders.Failure.StackTrace")).Text);
        Assert.Equal("1", (await here.GripAsync("Maps.ByRegion[north][0].Id")).Text);
        Assert.Contains("had not been initialised", (await here.ListAsync("Sleeper")).Note);
        Assert.Equal(ErrorCode.Unsupported, await Browser.CodeOf(here.GripAsync("Traps.Nosy.Computed")));
        if (runtime > 8) Assert.Equal("String", (await here.GripAsync("Counted<string>.Names[0]")).Text);

        Assert.Equal(await Text(live, new()), await Text(dump, new()));
        Assert.Equal(await Text(live, new() { Skip = 500_000, Take = 20 }), await Text(dump, new() { Skip = 500_000, Take = 20 }));
        Assert.Equal(await Lines(live, "Lists.LongQueue", new() { Skip = 600, Take = 300 }), await Lines(dump, "Lists.LongQueue", new() { Skip = 600, Take = 300 }));
        Assert.Equal(await Lines(live, "Shapes.Dog", new() { Raw = true }), await Lines(dump, "Shapes.Dog", new() { Raw = true }));
        Assert.Empty((await dump.Target.StatusAsync()).Log);
    }

    private static async Task<string?> Text(AttachedTarget target, TreeOptions options) => (await ValueReader.ReadAsync(target, "Scalars.Essay", options)).Member.Value!.Text;

    private static async Task<List<string>> Lines(AttachedTarget target, string path, TreeOptions? options = null)
    {
        var tree = await ValueReader.ReadAsync(target, path, options);
        return [.. (tree.Members ?? []).Concat(tree.Entries ?? []).Select(row => row.Member).Where(row => row.Kind is not (MemberKind.Getter or MemberKind.Results) && !OnlyLive.Contains(row.Name))
            .Select(row => $"{row.Path} {row.Kind} {row.NonPublic} {row.DeclaredBy} {row.Value!.Type} {GripText.Of(row.Value)}")];
    }
}
