using Inspector.Analysis.Retention;

namespace Inspector.Cli.Heap;

/// <summary>One level of the objects that retain the most. Below each is the level that shows where its bytes are.</summary>
internal sealed record WhyLargest(IReadOnlyList<(Retainer Object, WhyLargest? Below)> Objects, Tally Rest)
{
    private const int Depth = 12, Branches = 3;

    // An object below the top is shown if it retains this share of the live heap.
    private const double Notable = 0.02;

    public static Task<WhyLargest> ReadAsync(HeapRetention graph, int top, CancellationToken cancellation) => ReadAsync(graph, null, top, Depth, cancellation);

    private static async Task<WhyLargest> ReadAsync(HeapRetention graph, Retainer? parent, int most, int depth, CancellationToken cancellation)
    {
        var notable = Notable * graph.Summary.Alive.Bytes;
        var level = await graph.RetainedAsync(parent?.Node, most, cancellation);
        List<(Retainer, WhyLargest?)> objects = [];
        var rest = level.Rest;
        foreach (var child in level.Objects)
        {
            // A chain of one type would say the same all the way down.
            var isOpened = depth > 1 && child.Retained.Bytes - child.Bytes >= notable && child.Type != parent?.Type;
            if (parent is null || child.Retained.Bytes >= notable) objects.Add((child, isOpened ? await ReadAsync(graph, child, Branches, depth - 1, cancellation) : null));
            else rest = new Tally { Count = rest.Count + 1, Bytes = rest.Bytes + child.Retained.Bytes };
        }

        return new WhyLargest(objects, rest);
    }
}
