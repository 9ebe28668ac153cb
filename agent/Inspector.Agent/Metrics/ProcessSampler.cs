using System.Diagnostics;

namespace Inspector.Agent.Metrics;

/// <summary>The runtime's own figures, which every version has. The CPU time includes the agent's.</summary>
internal sealed class ProcessSampler
{
    private readonly Figure[] _figures =
    [
        new("cpu", "%", "CPU time, as a share of all cores", MetricForm.Gauge, IsSum: true, static () => 100 * CpuSeconds() / Environment.ProcessorCount),
        new("memory.working_set", "By", "Physical memory in use", MetricForm.Gauge, IsSum: false, static () => Environment.WorkingSet),
        new("gc.heap", "By", "Bytes on the managed heap, garbage included", MetricForm.Gauge, IsSum: false, static () => GC.GetTotalMemory(forceFullCollection: false)),
        new("gc.committed", "By", "Memory that the GC held at its last collection", MetricForm.Gauge, IsSum: false, static () => GC.GetGCMemoryInfo().TotalCommittedBytes),
        new("gc.allocated", "By", "Bytes allocated", MetricForm.Rate, IsSum: true, static () => GC.GetTotalAllocatedBytes()),
        new("gc.collections", "{collection}", "Collections, by the oldest generation", MetricForm.Rate, IsSum: true, static () => GC.CollectionCount(0) - GC.CollectionCount(1), "generation=0"),
        new("gc.collections", "{collection}", "Collections, by the oldest generation", MetricForm.Rate, IsSum: true, static () => GC.CollectionCount(1) - GC.CollectionCount(2), "generation=1"),
        new("gc.collections", "{collection}", "Collections, by the oldest generation", MetricForm.Rate, IsSum: true, static () => GC.CollectionCount(2), "generation=2"),
        new("gc.pause", "%", "Time that the GC held the app still", MetricForm.Gauge, IsSum: true, static () => 100 * GC.GetTotalPauseDuration().TotalSeconds),
        new("thread_pool.threads", "{thread}", "Threads in the pool", MetricForm.Gauge, IsSum: false, static () => ThreadPool.ThreadCount),
        new("thread_pool.queue", "{item}", "Work that waits for a thread", MetricForm.Gauge, IsSum: false, static () => ThreadPool.PendingWorkItemCount),
        new("thread_pool.completed", "{item}", "Work that the pool has done", MetricForm.Rate, IsSum: true, static () => ThreadPool.CompletedWorkItemCount),
        new("lock.contentions", "{contention}", "Waits for a lock that was taken", MetricForm.Rate, IsSum: true, static () => Monitor.LockContentionCount),
        new("timers", "{timer}", "Timers that are set", MetricForm.Gauge, IsSum: false, static () => Timer.ActiveCount),
    ];

    private readonly double[] _before;

    public ProcessSampler() => _before = Array.ConvertAll(_figures, figure => figure.Read());

    public IEnumerable<MetricPoint> Sample(double seconds) => _figures.Select((figure, index) =>
    {
        var now = figure.Read();
        var value = figure.IsSum ? Math.Max(now - _before[index], 0) / seconds : now;
        _before[index] = now;
        return new MetricPoint
        {
            Meter = "Process",
            Name = figure.Name,
            Tags = figure.Tags,
            Unit = figure.Unit,
            Description = figure.Description,
            Form = figure.Form,
            Value = figure.Unit == "%" ? Math.Min(value, 100) : value,
            Total = figure.Form == MetricForm.Rate ? now : null,
        };
    });

    private static double CpuSeconds()
    {
        using var process = Process.GetCurrentProcess();
        return process.TotalProcessorTime.TotalSeconds;
    }

    /// <summary>A sum only grows, and is shown as its increase per second.</summary>
    private sealed record Figure(string Name, string Unit, string Description, MetricForm Form, bool IsSum, Func<double> Read, string? Tags = null);
}
