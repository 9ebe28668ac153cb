namespace Inspector.Protocol;

/// <summary>Finds the sets of threads that all wait for each other. It does not recurse, since a chain may be as long as there are threads.</summary>
public static class Cycles
{
    /// <summary>Each set starts with its lowest id, and goes on in the order of the waits.</summary>
    public static List<IReadOnlyList<int>> Among(IReadOnlyDictionary<int, IReadOnlyList<int>> waitsFor)
    {
        var waiters = waitsFor.SelectMany(wait => wait.Value, (wait, owner) => (Waiter: wait.Key, Owner: owner)).ToLookup(edge => edge.Owner, edge => edge.Waiter);
        var (cycles, placed) = (new List<IReadOnlyList<int>>(), new HashSet<int>());
        foreach (var start in waitsFor.Keys.Where(waiters.Contains).Order())
        {
            if (placed.Contains(start)) continue;
            var ahead = Reached(start, id => waitsFor.GetValueOrDefault(id) ?? []);
            if (!ahead.Contains(start)) continue;

            var behind = Reached(start, id => waiters[id]).ToHashSet();
            List<int> cycle = [start, .. ahead.Where(id => id != start && behind.Contains(id))];
            placed.UnionWith(cycle);
            cycles.Add(cycle);
        }

        return cycles;
    }

    // Nearest first. The start is among them only if it can be reached from itself.
    private static List<int> Reached(int start, Func<int, IEnumerable<int>> next)
    {
        var seen = new HashSet<int>();
        var reached = next(start).Where(seen.Add).ToList();
        for (var i = 0; i < reached.Count; i++) reached.AddRange(next(reached[i]).Where(seen.Add));
        return reached;
    }
}
