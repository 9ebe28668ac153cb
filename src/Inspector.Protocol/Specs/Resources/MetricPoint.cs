namespace Inspector.Protocol;

[Wire]
public enum MetricForm
{
    Unknown,
    /// <summary>The value is the level now.</summary>
    Gauge,
    /// <summary>The value is the increase per second.</summary>
    Rate,
    /// <summary>The value is the sum of the changes since watching began. An up-down counter tells no more.</summary>
    Change,
    /// <summary>The value is the mean of the measurements in this interval.</summary>
    Histogram,
}

/// <summary>One series, once a second. The points of one sample have the same time.</summary>
[Wire]
public sealed record MetricPoint
{
    /// <summary>
    /// The Meter's name, or "Process" for what the agent measures itself: cpu, memory.working_set, gc.heap, gc.committed, gc.allocated,
    /// gc.collections (tagged by generation), gc.pause, thread_pool.threads, thread_pool.queue, thread_pool.completed, lock.contentions and timers.
    /// </summary>
    public required string Meter { get; init; }

    public required string Name { get; init; }

    /// <summary>Such as "region=north, paid=true". Absent for none.</summary>
    public string? Tags { get; init; }

    /// <summary>As the instrument gives it: "By" is bytes, "s" seconds, "%" percent, and "{order}" a count of orders. A rate is per second on top of it.</summary>
    public string? Unit { get; init; }

    public string? Description { get; init; }

    public required MetricForm Form { get; init; }

    /// <summary>Always finite. Absent for a histogram with no measurement in the interval, and where there is a problem.</summary>
    public double? Value { get; init; }

    /// <summary>For a rate: the counter's sum since watching began, or its own total if it is observable.</summary>
    public double? Total { get; init; }

    /// <summary>A histogram's measurements in the interval.</summary>
    public long Count { get; init; }

    /// <summary>A histogram's median in the interval, within 2%.</summary>
    public double? P50 { get; init; }

    public double? P95 { get; init; }

    public double? Max { get; init; }

    /// <summary>A sentence on why an observable instrument has no value.</summary>
    public string? Problem { get; init; }
}
