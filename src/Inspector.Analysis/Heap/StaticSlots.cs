namespace Inspector.Analysis.Heap;

/// <summary>
/// The runtime keeps static fields in arrays. Each slot of such an array becomes a root and the array loses its references,
/// so that it is no step of a path and retains nothing.
/// </summary>
internal static class StaticSlots
{
    public static void MakeRoots(ObjectGraph graph, List<RootRecord> statics)
    {
        Dictionary<int, List<RootRecord>> arrays = [];
        foreach (var run in statics.OrderBy(run => (ulong)run.Address))
        {
            if (graph.Objects.Around(run.Address) is not (>= 0 and var array)) continue;
            if (!arrays.TryGetValue(array, out var runs)) arrays[array] = runs = [];
            runs.Add(run);
        }

        foreach (var (array, runs) in arrays)
        {
            var start = graph.Objects.Addresses.AddressOf(array);
            var offsets = runs.ConvertAll(run => run.Address - start);
            for (var reference = graph.Starts[array]; reference < graph.Ends[array]; reference++)
            {
                var offset = (long)graph.Offsets[reference] * ObjectGraph.WordBytes;
                var index = offsets.BinarySearch(offset);
                if (index < 0) index = ~index - 1;

                // The same arrays hold string literals and Type objects, which belong to no field.
                graph.Roots.Add(index >= 0 && runs[index] is var run && (run.Count == 0 || (offset - offsets[index]) / ObjectGraph.WordBytes < run.Count)
                    ? new GraphRoot(run.Kind, run.Owner, run.Detail, offset - offsets[index], graph.Targets[reference])
                    : new GraphRoot(RootKind.Runtime, 0, 0, 0, graph.Targets[reference]));
            }

            graph.Ends[array] = graph.Starts[array];
            graph.Roots.Add(new GraphRoot(RootKind.Runtime, 0, 0, 0, array));
        }
    }
}
