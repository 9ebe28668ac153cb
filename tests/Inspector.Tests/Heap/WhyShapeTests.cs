using Inspector.Analysis.Heap;

namespace Inspector.Tests.Heap;

/// <summary>How paths are grouped and worded, on made-up heaps.</summary>
public sealed class WhyShapeTests
{
    private const string Generic = "System.Collections.Generic.";

    private readonly WhySketch _heap = new() { GuessedStacks = true };

    [Fact]
    public async Task A_collections_elements_are_one_group_and_one_step()
    {
        var items = _heap.Link(_heap.Static("Store.Orders", _heap.Add(Generic + "List<Order>")), "_items", _heap.Add("Order[]"));
        var entries = _heap.Link(_heap.Static("Store.ById", _heap.Add(Generic + "Dictionary<int, Order>")), "_entries", _heap.Add(Generic + "Dictionary<int, Order>.Entry[]"));
        for (var i = 0; i < 3; i++) _heap.Element(items, i, _heap.Add("Order"));
        _heap.Element(entries, 5, _heap.Add("Order"));
        _heap.Subject(_heap.Element(items, 3, _heap.Add("Order")));

        Assert.Equal(["4 static Store.Orders > List<Order> > […] Order", "1 static Store.ById > Dictionary<int, Order> > […].Value Order"], (await _heap.WhyAsync("Order")).Lines());
        Assert.Equal(["1 static Store.Orders > List<Order> > [3] Order"], (await _heap.AskAsync(graph => graph.WhyAsync(node: null))).Lines());
        Assert.Equal(["1 static Store.Orders > List<Order> > _items Order[]"], (await _heap.WhyAsync("Order[]")).Lines());
    }

    [Fact]
    public async Task An_only_subscriber_and_one_of_many_are_held_alike()
    {
        var sources = _heap.Static("Bus.Sources", _heap.Add("Source[]"));
        _heap.Link(_heap.Link(_heap.Element(sources, 0, _heap.Add("Source")), "Changed", _heap.Add("EventHandler")), "_target", _heap.Add("View"));
        var list = _heap.Link(_heap.Link(_heap.Element(sources, 1, _heap.Add("Source")), "Changed", _heap.Add("EventHandler")), "_invocationList", _heap.Add("object[]"));
        for (var i = 0; i < 2; i++) _heap.Link(_heap.Element(list, i, _heap.Add("EventHandler")), "_target", _heap.Add("View"));
        _heap.Link(_heap.Static("Bus.Closed", _heap.Add("EventHandler")), "_target", _heap.Add("View"));

        var report = await _heap.WhyAsync("View");
        Assert.Equal(["3 static Bus.Sources > Source[] > […] Source > event Changed View", "1 static event Bus.Closed > event Closed View"], report.Lines());
        Assert.All(report.Groups, group => Assert.True(group.Steps[^1].IsEvent));
    }

    [Fact]
    public async Task A_containers_tables_are_one_step_to_its_singleton()
    {
        const string Injection = "Microsoft.Extensions.DependencyInjection.";
        var provider = _heap.Static("App.Services", _heap.Add(Injection + "ServiceProvider"));
        var site = _heap.Element(_heap.Link(provider, "_sites", _heap.Add(Injection + "ServiceCallSite[]")), 0, _heap.Add(Injection + "ConstructorCallSite"));
        _heap.Link(site, "Value", _heap.Add("Offers"));
        _heap.Link(provider, "_last", _heap.Add("Offers"));
        Assert.Equal(["1 static App.Services > ServiceProvider > singleton Offers", "1 static App.Services > ServiceProvider > _last Offers"], (await _heap.WhyAsync("Offers")).Lines());
    }

    [Fact]
    public async Task A_long_chain_is_one_group_though_each_of_its_links_is_referred_to_from_afar()
    {
        const int Length = 100_000;
        var (last, shared) = (_heap.Static("Log.First", _heap.Add("Link")), _heap.Static("Log.Index", _heap.Add("Note[]")));
        var first = last;
        for (var i = 1; i < Length; i++) _heap.Link(last = _heap.Link(last, "Next", _heap.Add("Link")), "First", first);
        var notes = _heap.Link(last, "Notes", _heap.Add("Note[]"));
        for (var i = 0; i < Length; i++) _heap.Element(shared, i, _heap.Element(notes, i, _heap.Add("Note")));

        var (report, tooFar, inDump) = await _heap.AskAsync(async graph =>
        {
            var report = await graph.WhyAsync("Link");
            var end = report.Groups[0].Steps[^1].Node;
            return (report, await Assert.ThrowsAsync<InspectorException>(() => graph.OpenAsync(end, "pool", isDump: false)), await graph.OpenAsync(end, "pool", isDump: true));
        });
        Assert.Equal([$"{Length} static Log.First > Link > Next Link x{Length - 1}"], report.Lines());
        Assert.Equal(24 * (Length + 1), report.Groups[0].Retained);
        Assert.Contains("references from its root", tooFar.Message);
        Assert.Equal($"Link at {last}", inDump.Name);
    }

    [Fact]
    public async Task A_tree_of_lists_is_one_group_below_its_top()
    {
        var folder = _heap.Static("Disk.Top", _heap.Add("Folder"));
        for (var depth = 0; depth < 50; depth++)
            folder = _heap.Element(_heap.Link(_heap.Link(folder, "Children", _heap.Add(Generic + "List<Folder>")), "_items", _heap.Add("Folder[]")), depth % 3, _heap.Add("Folder"));
        Assert.Equal(["1 static Disk.Top > Folder", "50 static Disk.Top > Folder > Children List<Folder> > […] Folder x50/2"], (await _heap.WhyAsync("Folder")).Lines());
    }

    [Fact]
    public async Task Steps_and_groups_past_their_limits_are_counted()
    {
        var last = _heap.Static("Deep.Top", _heap.Add("Level0"));
        for (var i = 1; i < Limits.PathSteps + 7; i++) last = _heap.Link(last, "Down", _heap.Add($"Level{i}"));
        _heap.Link(last, "Down", _heap.Add("Leaf", size: 1000));
        for (var i = 0; i < Limits.PathGroups + 2; i++) _heap.Static($"Wide.Field{i}", _heap.Add("Leaf"));

        var report = await _heap.WhyAsync("Leaf");
        Assert.Equal((Limits.PathGroups, 3), (report.Groups.Count, report.Omitted));
        Assert.Equal((Limits.PathSteps, 8, "Leaf"), (report.Groups[0].Steps.Count, report.Groups[0].Steps.Sum(step => step.Skipped), report.Groups[0].Steps[^1].Type));
    }

    [Fact]
    public async Task The_array_of_statics_is_no_step_and_retains_nothing()
    {
        var table = _heap.Root(RootKind.PinnedHandle, 0, _heap.Add("object[]", size: 80));
        _heap.Statics("Late", table + WhySketch.FirstElement + 32, 0);
        _heap.Statics("Early", table + WhySketch.FirstElement, 2);
        foreach (var slot in (int[])[1, 2, 4, 7]) _heap.Element(table, slot, _heap.Add("Thing", size: 1000 - slot));

        var top = await _heap.AskAsync(graph => graph.RetainedAsync());
        Assert.Equal(["static Early+8 999", "the runtime 998", "static Late 996", "static Late+24 993", "the runtime 80"], top.Objects.Select(retainer => $"{retainer.HeldBy} {retainer.Retained.Bytes}"));
    }

    [Fact]
    public async Task Inspector_is_never_a_cause()
    {
        _heap.Link(_heap.Static("App.Listener", _heap.Add("Inspector.Tap")), "Last", _heap.Add("Order"));
        _heap.Root(RootKind.Static, WhySketch.OwnOwner, _heap.Add("Order"));
        _heap.Root(RootKind.Stack, 0, _heap.Root(RootKind.Stack, WhySketch.OwnOwner, _heap.Add("Order")) + 8);
        _heap.Dependent(_heap.Add("Key"), _heap.Add("Order"));

        var report = await _heap.WhyAsync("Order");
        Assert.Equal((1, 2, 1), (report.Alive, report.Own, report.Garbage));
        Assert.Equal(["1 a local of Worker.Run on thread Importer (perhaps stale) > Order"], report.Lines());
    }

    [Fact]
    public async Task Roots_that_read_the_same_are_one_group()
    {
        for (var i = 0; i < 3; i++) _heap.Root(RootKind.Stack, 10 + i, _heap.Add("Order"));
        for (var i = 0; i < 2; i++) _heap.Root(RootKind.Handle, 0, _heap.Add("Order"));
        Assert.Equal(["3 a local of Worker.Run on thread Importer (perhaps stale) > Order", "2 a GC handle > Order"], (await _heap.WhyAsync("Order")).Lines());
    }

    [Fact]
    public async Task A_size_may_pass_four_gigabytes()
    {
        _heap.Link(_heap.Static("App.Cache", _heap.Add("Cache")), "_numbers", _heap.Add("long[]", size: 5L << 30));
        var (top, below) = await _heap.AskAsync(async graph => (await graph.RetainedAsync() is { Objects: [var cache] } ? (cache, await graph.RetainedAsync(cache.Node)) : default));
        Assert.Equal((5L << 30) + 24, top.Retained.Bytes);
        Assert.Equal(("Cache._numbers", 5L << 30), (below.Objects[0].HeldBy, below.Objects[0].Bytes));
    }

    [Fact]
    public async Task Work_stops_once_it_is_cancelled()
    {
        _heap.Static("App.One", _heap.Add("Order"));
        using var source = new CancellationTokenSource();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => _heap.AskAsync(Task.FromResult, _ => source.Cancel(), source.Token));
    }

    [Theory]
    [InlineData("it ends inside a record", 8L, 2L, 24L)]
    [InlineData("the unknown kind 5", 5L)]
    [InlineData("a type that is not listed", 9L, 2L, 24L, 0L)]
    [InlineData("two objects have one address", 8L, 2L, 24L, 0L, 8L, 0L, 24L, 0L)]
    [InlineData("larger than any can be", 8L, 2L, -1L, 0L)]
    [InlineData("more than 2 objects", 8L, 2L, 24L, 0L, 8L, 6L, 24L, 0L, 8L, 6L, 24L, 0L)]
    public void A_bad_stream_is_refused_with_its_cause(string cause, params long[] numbers)
    {
        _heap.Add("Order");
        Assert.Contains(cause, Assert.Throws<InspectorException>(() => GraphReader.Read(WhySketch.Encode(numbers), _heap.Legend, new Effort(null, default), mostObjects: 2)).Message);
    }

    [Fact]
    public void A_stream_that_is_cut_between_records_or_promises_too_much_is_refused()
    {
        var buffer = new GraphBuffer();
        buffer.Add(new byte[4], total: 10);
        Assert.Contains("it ends after 4 of its 10 bytes", Assert.Throws<InspectorException>(() => buffer.Take()).Message);
        Assert.Equal(ErrorCode.Limit, Assert.Throws<InspectorException>(() => buffer.Add(new byte[4], Limits.GraphBytes + 1L)).Code);
    }
}
