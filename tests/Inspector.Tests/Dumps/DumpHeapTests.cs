using Inspector.Analysis.Dumps;
using Inspector.Tests.Values;

namespace Inspector.Tests.Dumps;

[Collection(nameof(SavedDump))]
public sealed class DumpHeapTests(SavedDump saved)
{
    [Fact]
    public async Task A_census_has_the_live_one_s_names_counts_and_sizes()
    {
        using var dump = await DumpTarget.OpenAsync(saved.Path);
        var census = await (await HeapOf(dump)).CensusAsync();

        Assert.Contains("Dumped.Parcel Dumped 10 240", Apps(census));
        Assert.Equal(Apps(saved.Live), Apps(census));
        Assert.Empty(saved.Live.Types.Select(type => type.Name).Except(census.Types.Select(type => type.Name)));
        Assert.Equal([3, 7, 0, 0, 0, 0], Generations(census.Types.Single(type => type.Name == "Dumped.Parcel")));
        Assert.DoesNotContain(census.Types, type => type.Name.Contains("Inspector.", StringComparison.Ordinal));
        Assert.True(census.Own.Count > 0);
        Assert.Equal((0, null), (census.PauseMilliseconds, census.Notes));

        static IEnumerable<string> Apps(Census census) => census.Types.Where(type => type.Owner == CodeOwner.App).Select(type => $"{type.Name} {type.Assembly} {type.Count} {type.Bytes}").Order();
        static long[] Generations(TypeTally type) => [.. type.Generations!.Select(tally => tally.Count)];
    }

    [Fact]
    public async Task Instances_are_found_by_an_interface_and_open_but_take_no_condition()
    {
        using var dump = await Browser.OpenAsync(await DumpTarget.OpenAsync(saved.Path));
        var heap = await HeapOf(dump.Target);

        var found = await heap.FindAsync("IParcel", dump.Pool.Id, take: 4);
        Assert.Equal(["Dumped.Parcel", "Dumped.Crate"], found.Types);
        Assert.Equal((11, 4), (found.Total, (await ValueReader.ReadAsync(dump.Target, found.Group)).Entries!.Count));

        var crates = await ValueReader.ReadAsync(dump.Target, (await heap.FindAsync("Crate", dump.Pool.Id, take: 4)).Group, new TreeOptions { Depth = 2 });
        Assert.Equal("crate", crates.Entries!.Single().Members!.Single().Member.Value!.Text);
        Assert.Equal(ErrorCode.Unsupported, await Browser.CodeOf(heap.FindAsync("Parcel", dump.Pool.Id, 1, where: "Label == null")));
        Assert.Equal(ErrorCode.NotFound, await Browser.CodeOf(heap.FindAsync("Parcle", dump.Pool.Id, 1)));
        Assert.Equal(ErrorCode.NotFound, await Browser.CodeOf(heap.FollowAsync([], 0, 8, dump.Pool.Id)));
    }

    [Fact]
    public async Task Every_kind_of_root_is_named_and_what_the_agent_held_is_no_cause()
    {
        var why = (await Tool.RunAsync("why", saved.Path, "Parcel")).Succeeded().Output;
        Assert.All(
            ["static Dumped.Keep.Plain", "static Dumped.Depot<string>.Only", "Top.Place.Item2", "event Changed", "Dumped.Keep._perThread", "Keep.Hold on thread holder", "Dumped.Keep.Frozen"],
            part => Assert.Contains(part, why));
        Assert.Contains("10 alive, 1 held only by Inspector", why);
    }

    [Fact]
    public async Task On_NET_8_a_type_without_a_static_constructor_has_its_statics()
    {
        using var app = await Apps.StartAsync("Dumped", 8);
        using var dump = await Browser.OpenAsync(await DumpTarget.SnapshotAsync(app.Pid));
        Assert.Equal(("42", "eager"), ((await dump.GripAsync("Eager.Number")).Text, (await dump.GripAsync("Eager.Text")).Text));
        Assert.True((await (await HeapOf(dump.Target)).CensusAsync()).PauseMilliseconds > 0);
        Assert.False(Path.Exists(Path.GetDirectoryName(dump.Target.Info.Dump)));
    }

    [Fact]
    public async Task What_needs_a_process_says_so()
    {
        using var dump = await DumpTarget.OpenAsync(saved.Path);
        Assert.Equal((saved.Path, saved.Pid, "Dumped", null), (dump.Info.Dump, dump.Info.Pid, dump.Info.Name, dump.Info.Resources));
        Assert.Equal([Capability.Objects, Capability.Threads, Capability.Heap], dump.Info.Capabilities);
        foreach (var request in (Task[])[dump.Target.GetScriptsAsync(), dump.Target.GetTasksAsync(), dump.Target.GetProbesAsync(), dump.Watcher.UpdateSessionAsync([]), dump.DetachAsync()])
            Assert.Equal(ErrorCode.Unsupported, await Browser.CodeOf(request));
    }

    [Fact]
    public async Task Each_page_of_the_viewer_gets_the_dump_and_its_pid_is_not_taken_for_a_process()
    {
        using var viewer = await Tool.OpenViewerAsync("open", saved.Path, "--no-open");
        Assert.DoesNotContain("&pid=", viewer.Url.Fragment);
        for (var visit = 0; visit < 2; visit++)
        {
            using var page = await Viewer.Page.OpenAsync(viewer);
            var target = await page.NextTargetAsync();
            Assert.Equal(ErrorCode.Unreachable, await Browser.CodeOf(page.Processes.AttachAsync(saved.Pid)));
            await page.Processes.DisconnectAsync(saved.Pid);
            Assert.Equal((saved.Path, "slot"), (target.Dump, (await page.ReadAsync(target, "Keep.Shelf.Slots[2].Place.Item2.Label")).Text));
        }
    }

    private static async Task<HeapFront> HeapOf(AttachedTarget target) => new(target.Connection, await target.Target.GetHeapAsync());
}
