namespace Inspector.Tests.Heap;

/// <summary>What a client says about a graph's places comes from outside, and no reference may be read on its word.</summary>
public sealed class GraphTests
{
    [Fact]
    public async Task A_path_is_followed_only_through_real_references_of_the_right_types()
    {
        using var leaks = await Leaking.StartAsync();
        Assert.Equal(ErrorCode.BadRequest, (await Assert.ThrowsAsync<InspectorException>(() => leaks.Heap.MatchAsync("Listed"))).Code);
        var legend = await leaks.Heap.GraphAsync((_, _) => { });
        var types = legend.Types.Select(type => type.Name).ToList();
        var (list, array, listed) = (types.IndexOf("System.Collections.Generic.List<Leaks.Listed>"), types.IndexOf("Leaks.Listed[]"), types.IndexOf("Leaks.Listed"));
        Assert.Equal([listed], await leaks.Heap.MatchAsync("Listed"));

        // Every owner and offset is asked for, also those that there are not.
        List<HeapPlace> roots = [.. from owner in Enumerable.Range(-1, 3000) from slot in Enumerable.Range(0, 10) select new HeapPlace { Root = RootKind.Static, Owner = owner, Offset = 8 * slot }];
        var root = roots[(await leaks.Heap.NameAsync(roots)).Select(name => name.Field).ToList().IndexOf("Leaks.Holders.List")];
        var items = new HeapPlace { Owner = list, Offset = 8 };
        Task<Member> FollowAsync(long offset) => leaks.Heap.FollowAsync([root, items, new HeapPlace { Owner = array, Offset = offset }], listed, 0, leaks.Pool);

        Assert.StartsWith("Listed { Id = 3,", GripText.Of((await FollowAsync(16 + (3 * 8))).Value!), StringComparison.Ordinal);
        foreach (var offset in new[] { long.MinValue, -8, 0, 8, 17, 16 + (128 * 8), 1L << 40, long.MaxValue - 7 })
            Assert.Equal((offset, ErrorCode.NotFound), (offset, (await Record.ExceptionAsync(() => FollowAsync(offset)) as InspectorException)?.Code));
        await Assert.ThrowsAsync<InspectorException>(() => leaks.Heap.FollowAsync([root, items with { Offset = 16 }], array, 0, leaks.Pool));
        await leaks.App.AskAsync("clear");
        await Assert.ThrowsAsync<InspectorException>(() => FollowAsync(16));
        Assert.Empty(Directory.GetFiles(Scratch.Root, "inspector-graph-*"));
    }
}
