using CsCheck;
using Inspector.Analysis.Heap;

namespace Inspector.Tests.Heap;

/// <summary>Paths and retained sizes of random heaps, against their definitions worked out the slow way.</summary>
public sealed class WhyOracleTests
{
    private static readonly Effort Quiet = new(null, default);

    [Fact]
    public void Each_object_gets_the_shortest_path_from_the_best_rank_of_root() => Seeded.Check(Gen.Int, seed =>
    {
        var heap = new RandomHeap(seed);
        var paths = new RootPaths(heap.Graph, Quiet);
        Dictionary<long, (RootRank, int)> best = [];
        for (var rank = RootRank.Static; rank < RootRank.Own; rank++)
        {
            foreach (var (address, distance) in heap.Reach(root => root == rank, heap.Ours.Contains)) best.TryAdd(address, (rank, distance));
        }

        var held = heap.Reach(_ => true, _ => false);
        foreach (var address in heap.Sizes.Keys)
        {
            var node = heap.NodeOf(address);
            Assert.Equal((best.ContainsKey(address), !held.ContainsKey(address)), (paths.IsAlive(node), paths.IsGarbage(node)));
            if (!paths.IsAlive(node)) continue;
            var path = paths.PathTo(node);
            var addresses = path.ConvertAll(heap.Graph.Objects.Addresses.AddressOf);
            Assert.Equal(best[address], (heap.Graph.RankOf(paths.RootOf(path[0])), path.Count));
            Assert.Contains((best[address].Item1, addresses[0]), heap.Roots);
            Assert.All(addresses.Zip(addresses.Skip(1)), reference => Assert.Contains(reference, heap.References));
        }

        Assert.Equal(best.Keys.Sum(address => heap.Sizes[address]), paths.Alive.Bytes);
        Assert.Equal((held.Count - best.Count, heap.Sizes.Count - held.Count), (paths.Own.Count, paths.Garbage.Count));
    });

    [Fact]
    public void An_object_retains_what_would_go_without_it() => Seeded.Check(Gen.Int, seed =>
    {
        var heap = new RandomHeap(seed);
        var tree = Dominators.Find(heap.Graph, Quiet);
        var alive = heap.Alive(0);
        var order = tree.Order.ToArray().Select(heap.Graph.Objects.Addresses.AddressOf).ToList();
        Assert.Equal(alive.Order(), order.Order());
        foreach (var address in alive)
        {
            var (node, gone) = (heap.NodeOf(address), alive.Except(heap.Alive(address)).ToList());
            Assert.Equal(gone.Order(), order.GetRange(order.IndexOf(address), tree.CountOf(node)).Order());
            Assert.Equal(gone.Sum(other => heap.Sizes[other]), tree.BytesOf(node));

            var (all, (largest, others)) = (tree.Below(node, 100).Largest, tree.Below(node, 1));
            Assert.Equal(all.Select(tree.BytesOf).OrderDescending().Take(1), largest.Select(tree.BytesOf));
            Assert.Equal((all.Count, tree.BytesOf(node)), (largest.Count + others.Count, heap.Sizes[address] + largest.Sum(tree.BytesOf) + others.Bytes));
        }
    });

    [Fact]
    public void A_group_counts_each_instance_and_each_retained_byte_once() => Seeded.Check(Gen.Int, seed =>
    {
        var heap = new RandomHeap(seed);
        var (objects, types, paths) = (heap.Graph.Objects, heap.Graph.Legend.Types, new RootPaths(heap.Graph, Quiet));
        var shapes = new PathShapes(objects, types, paths);
        var groups = AlikePaths.Of([.. types.Select(_ => true)], objects, shapes, Dominators.Find(heap.Graph, Quiet), Quiet);
        var alive = heap.Alive(0);
        Assert.Equal(alive.Count, groups.Sum(group => group.Count));
        foreach (var group in groups)
        {
            var members = alive.Where(address => shapes.Of(heap.NodeOf(address)) == shapes.Of(group.Example)).ToList();
            Assert.Equal(members.SelectMany(member => alive.Except(heap.Alive(member))).Distinct().Sum(address => heap.Sizes[address]), group.Retained);
            Assert.Equal(group.Example, PathOutline.Of(group.Example, objects, types, paths)[^1].Node);
        }
    }, count: 200);

    [Fact]
    public void A_damaged_stream_is_read_or_refused_with_a_cause() => Seeded.Check(Gen.Int, seed =>
    {
        var (heap, random) = (new RandomHeap(seed), new Random(seed));
        var stream = heap.Sketch.Stream();
        for (var i = random.Next(3); i > 0; i--) stream[random.Next(stream.Length)] = (byte)random.Next(256);
        try
        {
            var graph = GraphReader.Read(stream.AsSpan(0, stream.Length - random.Next(3)), heap.Sketch.Legend, Quiet);
            Assert.Equal(new RootPaths(graph, Quiet).Alive.Count, Dominators.Find(graph, Quiet).Order.Length);
        }
        catch (InspectorException error)
        {
            Assert.StartsWith("The heap's graph cannot be read: ", error.Message);
        }
    });

    private sealed class RandomHeap
    {
        public RandomHeap(int seed)
        {
            var random = new Random(seed);
            Sketch = new WhySketch { GuessedStacks = random.Next(2) == 0 };

            // Regions come in any order, and objects cross the index's blocks and pages.
            long[] regions = [0x7F00_0003_FF00, 0x1000, 0x7F01_0003_FF00];
            for (var count = random.Next(1, 40); count > 0; count--)
            {
                var (region, size, type) = (random.Next(regions.Length), random.Next(10) == 0 ? random.Next(600_000) + 24 : random.Next(24, 200), random.Next(20));
                Sizes[Sketch.Add(type == 0 ? "Inspector.Pool" : $"Type{type % 3}", size, regions[region])] = size;
                if (type == 0) Ours.Add(regions[region]);
                regions[region] += (size + 7) & ~7;
            }

            var all = Sizes.Keys.ToArray();
            for (var count = random.Next(all.Length / 2, 3 * all.Length); count > 0; count--)
            {
                var (from, to, kind) = (Any(), Any(), random.Next(12));
                if (kind == 0) Sketch.Link(from, "stray", to + 8);
                else References.Add((from, kind == 1 ? Sketch.Dependent(from, to) : Sketch.Link(from, $"field{kind % 2}", to)));
            }

            for (var count = random.Next(1, 6); count > 0; count--)
            {
                var (kind, address, isOwn) = ((RootKind)random.Next(1, 8), Any(), random.Next(6) == 0);
                Sketch.Root(kind, isOwn ? WhySketch.OwnOwner : 0, kind == RootKind.Stack ? address + random.NextInt64(Sizes[address]) : address);
                Roots.Add((isOwn ? RootRank.Own : kind == RootKind.Static ? RootRank.Static : kind == RootKind.ThreadStatic ? RootRank.ThreadStatic
                    : kind == RootKind.Finalizer ? RootRank.Finalizer : kind != RootKind.Stack ? RootRank.Handle : Sketch.GuessedStacks ? RootRank.Guessed : RootRank.Stack, address));
            }

            Sketch.Root(RootKind.Stack, 0, regions[random.Next(regions.Length)]);
            Graph = GraphReader.Read(Sketch.Stream(), Sketch.Legend, Quiet);

            long Any() => all[random.Next(all.Length)];
        }

        public WhySketch Sketch { get; }

        public ObjectGraph Graph { get; }

        public Dictionary<long, long> Sizes { get; } = [];

        public HashSet<long> Ours { get; } = [];

        public List<(long From, long To)> References { get; } = [];

        public List<(RootRank Rank, long Address)> Roots { get; } = [];

        public int NodeOf(long address) => Graph.Objects.Addresses.At(address);

        /// <summary>With the number of objects on the shortest path to each.</summary>
        public Dictionary<long, int> Reach(Func<RootRank, bool> from, Func<long, bool> isBarred)
        {
            Dictionary<long, int> reached = [];
            var front = Roots.Where(root => from(root.Rank)).Select(root => root.Address);
            for (var length = 1; front.Where(address => !isBarred(address) && reached.TryAdd(address, length)).ToHashSet() is { Count: > 0 } added; length++)
                front = References.Where(reference => added.Contains(reference.From)).Select(reference => reference.To);
            return reached;
        }

        /// <summary>What the app holds if one object is taken away. A guessed root counts only for what no sure root held.</summary>
        public HashSet<long> Alive(long without)
        {
            var sure = Reach(rank => rank < RootRank.Guessed, Ours.Contains);
            return
            [
                .. Reach(rank => rank < RootRank.Guessed, address => address == without || Ours.Contains(address)).Keys,
                .. Reach(rank => rank == RootRank.Guessed, address => address == without || Ours.Contains(address) || sure.ContainsKey(address)).Keys,
            ];
        }
    }
}
