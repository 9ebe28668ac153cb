using System.Diagnostics;

namespace Inspector.Soak;

/// <summary>What the app holds while no client is there, after a full collection. Freed memory is the part of the resident that malloc keeps for later.</summary>
internal sealed record Gauges(double HeapMiB, double ResidentMiB, double FreedMiB, double Threads, double Handles, double Assemblies)
{
    public const string Heading = "  cycles  heap MiB  resident MiB  of it freed  threads  handles  assemblies";

    private const double MiB = 1024 * 1024;

    // The JIT's scratch memory stays in each of glibc's arenas that it has used, so this creeps up for thousands of cycles.
    private const double MostFreedMiB = 128;

    // The guard's cache of copies, just before it is full and all are dropped.
    private const double CopiesMiB = 2.5;

    // What each may gain over half a run. A leak of one thread, handle or assembly by any one visit is well past it.
    private static readonly (string Name, Func<Gauges, double> Read, double Slack)[] All =
    [
        ("heap", gauges => gauges.HeapMiB, 0.5), ("resident memory in use", gauges => gauges.ResidentMiB - gauges.FreedMiB, 8),
        ("threads", gauges => gauges.Threads, 2), ("handles", gauges => gauges.Handles, 6), ("assemblies", gauges => gauges.Assemblies, 2),
    ];

    /// <summary>The pool's threads are left out, since the runtime keeps changing their number.</summary>
    public static Gauges Of(int pid, long heapBytes, long assemblies, long poolThreads, long freedBytes)
    {
        using var process = Process.GetProcessById(pid);
        return new(heapBytes / MiB, process.WorkingSet64 / MiB, freedBytes / MiB, process.Threads.Count - poolThreads, process.HandleCount, assemblies);
    }

    /// <summary>A sentence for each gauge whose lowest value in the last quarter is above that of the second. The first quarter is for warming up.</summary>
    /// <param name="samples">In order.</param>
    /// <param name="withCopies">Whether they were read with the guard's cache at any stage between empty and full.</param>
    public static IEnumerable<string> StillRising(IReadOnlyList<Gauges> samples, bool withCopies)
    {
        var quarter = samples.Count / 4;
        foreach (var (name, read, slack) in All)
        {
            double Lowest(int first) => samples.Skip(first).Take(quarter).Min(read);
            var (early, late) = (Lowest(quarter), Lowest(samples.Count - quarter));
            if (late > early + slack + (withCopies && name == "heap" ? CopiesMiB : 0)) yield return $"The app's {name} rose from {early:0.#} to {late:0.#}.";
        }

        if (samples[^1].FreedMiB > MostFreedMiB) yield return $"The app's malloc keeps {samples[^1].FreedMiB:0} MiB that have been freed.";
    }

    public string Row(int cycles) => $"{cycles,8}{HeapMiB,10:0.00}{ResidentMiB,14:0.0}{FreedMiB,13:0.0}{Threads,9}{Handles,9}{Assemblies,12}";
}
