using Inspector.Analysis.Heap;

namespace Inspector.Cli.Heap;

/// <summary>One level of the objects that retain the most. Below each is the level that shows where its bytes are.</summary>
/// <param name="Objects">Those that are listed.</param>
/// <param name="Rest">The others, and what they retain.</param>
/// <param name="RestType">The type of the largest of the others.</param>
internal sealed record WhyLargest(IReadOnlyList<(Retainer Object, WhyLargest? Below)> Objects, Tally Rest, string? RestType)
{
    private const int Depth = 12, Branches = 3;

    /// <summary>Below the top, what retains less of the live heap than this is not worth a line.</summary>
    public static double Notable(GraphSummary summary) => 0.02 * summary.Alive.Bytes;

    public static Task<WhyLargest> ReadAsync(HeapRetention graph, int top, CancellationToken cancellation) => ReadAsync(graph, null, top, Depth, cancellation);

    private static async Task<WhyLargest> ReadAsync(HeapRetention graph, Retainer? parent, int most, int depth, CancellationToken cancellation)
    {
        var notable = Notable(graph.Summary);
        var level = await graph.RetainedAsync(parent?.Node, most + 1, cancellation);

        // A collection's array says nothing that its elements do not, so they take its place.
        if (parent is not null && level.Objects is [var array, ..] && array.Type.EndsWith("[]", StringComparison.Ordinal) && array.Retained.Bytes > 2 * array.Bytes)
        {
            var elements = await graph.RetainedAsync(array.Node, most + 1, cancellation);
            level = new Retainers
            {
                Objects = [.. level.Objects.Skip(1).Concat(elements.Objects).OrderByDescending(child => child.Retained.Bytes)],
                Rest = new Tally { Count = level.Rest.Count + elements.Rest.Count, Bytes = level.Rest.Bytes + elements.Rest.Bytes },
            };
        }

        List<(Retainer, WhyLargest?)> objects = [];
        foreach (var child in level.Objects.Take(most).TakeWhile(child => parent is null || child.Retained.Bytes >= notable))
        {
            // A chain of one type would say the same all the way down.
            var isOpened = depth > 1 && child.Retained.Bytes - child.Bytes >= notable && child.Type != parent?.Type;
            objects.Add((child, isOpened ? await ReadAsync(graph, child, Branches, depth - 1, cancellation) : null));
        }

        var others = level.Objects.Skip(objects.Count).ToList();
        return new WhyLargest(objects, new Tally { Count = level.Rest.Count + others.Count, Bytes = level.Rest.Bytes + others.Sum(other => other.Retained.Bytes) }, others.FirstOrDefault()?.Type);
    }
}
