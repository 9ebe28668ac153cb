using Inspector.Analysis.Heap;
using Inspector.Tests.Heap;

namespace Inspector.Tests.Fuzzing;

/// <summary>A heap's graph, which a damaged dump can fill with anything, and the searches over it.</summary>
internal sealed class GraphFormat : Format
{
    private static readonly Effort Quiet = new(null, default);
    private static readonly Lazy<WhySketch> Sketch = new(() =>
    {
        var heap = new WhySketch();
        var (table, list, order) = (heap.Add("object[]", 64), heap.Add("Order[]", 48), heap.Add("Order"));
        heap.Statics("Store.Orders", table + WhySketch.FirstElement, 2);
        heap.Element(heap.Element(table, 0, list), 1, order);
        heap.Link(heap.Link(order, "Changed", heap.Add("EventHandler")), "_target", list);
        heap.Dependent(heap.Subject(order), heap.Add("Tag", at: 0x7F10_0000_0000));
        heap.Root(RootKind.Stack, 5, heap.Add("Order") + 8);
        heap.Root(RootKind.Handle, WhySketch.OwnOwner, heap.Add("Inspector.Pool"));
        return heap;
    });

    public override IEnumerable<byte[]> Seeds => [Sketch.Value.Stream()];

    // Objects in a chain, and objects that lie far apart.
    public override IEnumerable<byte[]> Words => [[10, 6, 24, 1, 6, 0], [10, 0x80, 0x80, 4, 24, 0], [1, 2], [0xff, 0xff, 0xff, 0xff, 0x0f], [0]];

    protected override bool Read(byte[] input)
    {
        ObjectGraph graph;
        try
        {
            graph = GraphReader.Read(input, Sketch.Value.Legend, Quiet);
        }
        catch (InspectorException error)
        {
            return Refused(error.Failure);
        }

        var (paths, tree, types) = (new RootPaths(graph, Quiet), Dominators.Find(graph, Quiet), graph.Legend.Types);
        Assert.Equal(paths.Alive.Count, tree.Order.Length);
        Assert.Equal(graph.Objects.Count, paths.Alive.Count + paths.Garbage.Count + paths.Own.Count);
        Assert.Equal(paths.Alive.Count, AlikePaths.Of([.. types.Select(_ => true)], graph.Objects, new PathShapes(graph.Objects, types, paths), tree, Quiet).Sum(group => group.Count));
        return true;
    }
}
