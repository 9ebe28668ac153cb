using System.Diagnostics;
using Inspector.Agent.Resources;

namespace Inspector.Agent.Metrics;

/// <summary>Samples the process and its meters: soon after the start, then once a second.</summary>
internal sealed class MetricsTap : Tap
{
    private const int FirstMilliseconds = 200, IntervalMilliseconds = 950;

    private readonly ProcessSampler _process = new();
    private readonly MeterSampler _meters = new();
    private long _sampled = Stopwatch.GetTimestamp();
    private bool _hasSampled;

    public override void Configure(IReadOnlyList<Sink> sinks) => _meters.Reconsider();

    public override void Tick()
    {
        var elapsed = Stopwatch.GetElapsedTime(_sampled);
        if (elapsed.TotalMilliseconds < (_hasSampled ? IntervalMilliseconds : FirstMilliseconds)) return;
        (_sampled, _hasSampled) = (Stopwatch.GetTimestamp(), true);

        var time = Captured.Now;
        foreach (var point in _process.Sample(elapsed.TotalSeconds).Concat(_meters.Sample(elapsed.TotalSeconds)))
            Recorder.Publish(ResourceKind.Metric, () => new MetricRecord(point, time) { Thread = 0 }, sink => sink.Wishes.WantsMeter(point.Meter));
    }

    public override void Dispose() => _meters.Dispose();

    private sealed class MetricRecord(MetricPoint point, long time) : Captured(ResourceKind.Metric, time: time)
    {
        protected override int OwnBytes => point.Name.Length + (point.Tags?.Length ?? 0) + (point.Description?.Length ?? 0);

        public override Resource Fill(Resource resource, BatchWriter batch) => resource with { Metric = point };
    }
}
