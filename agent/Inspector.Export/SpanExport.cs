using System.Diagnostics;
using OpenTelemetry;
using OpenTelemetry.Exporter;
using OpenTelemetry.Trace;

namespace Inspector.Export;

/// <summary>Feeds the SDK's batch processor, and keeps count. ExportContext makes it by name. No tracer provider is built, since spans come ready made.</summary>
public sealed class SpanExport : ISpanExport
{
    private readonly Sampler _sampler;
    private readonly bool _followsTheApp;
    private readonly Activities _activities = new();
    private readonly Courier _courier;
    private readonly OtlpTraceExporter _exporter;
    private readonly BatchActivityExportProcessor _processor;
    private readonly Action<string?> _problemChanged;
    private readonly int _room;

    /// <summary>Of each span that waits, oldest first.</summary>
    private readonly Queue<int> _weights = new();
    private long _sent, _lost, _weight;
    private string? _problem;

    public SpanExport(ExportStart start)
    {
        (_sampler, _followsTheApp) = Settings.Sampling();
        (_courier, _problemChanged) = (new Courier(start.Collector, start.Handler), start.ProblemChanged);
        _exporter = new OtlpTraceExporter(Settings.Options(start.Collector, _courier));
        SdkInternals.SetResource(_exporter, Settings.Resource(start.Name, start.Pid));

        var batching = Settings.Batching();
        _room = batching.MaxQueueSize;
        _processor = new BatchActivityExportProcessor(new Counting(this), _room, batching.ScheduledDelayMilliseconds, batching.ExporterTimeoutMilliseconds, Math.Min(batching.MaxExportBatchSize, _room));
        SdkInternals.CloseEventSources();
    }

    public ExportStatus Status
    {
        get
        {
            lock (_weights) return new ExportStatus { Sent = _sent, Lost = _lost, Waiting = _weights.Count, Problem = _problem };
        }
    }

    public void Add(Protocol.Resource resource)
    {
        lock (_weights)
        {
            _lost += resource.Dropped;
            if (resource.Span is not { Pending: false } span) return;
            if (_activities.Make(resource, span, out var weight) is not { } activity)
            {
                _lost++;
            }
            else if ((_followsTheApp && span.Sampled) || IsSampled(activity))
            {
                Queue(activity, weight);
            }
        }
    }

    public void Flush(int milliseconds)
    {
        var deadline = Environment.TickCount64 + milliseconds;
        _processor.ForceFlush(milliseconds);

        // The processor returns once the last span has been read, which is before the collector has answered.
        lock (_weights)
        {
            while (_weights.Count > 0 && deadline - Environment.TickCount64 is > 0 and var left) Monitor.Wait(_weights, (int)left);
        }
    }

    public void Dispose()
    {
        _processor.Shutdown(0);
        _courier.Dispose();
    }

    // By the trace id alone, so that all processes with the same setting keep the same traces, whole.
    private bool IsSampled(Activity activity) =>
        _sampler.ShouldSample(new SamplingParameters(default, activity.TraceId, activity.DisplayName, activity.Kind)).Decision == SamplingDecision.RecordAndSample;

    // The processor would drop without telling, so it is never let fill.
    private void Queue(Activity activity, int weight)
    {
        if (_weights.Count >= _room || _weight > Limits.QueuedBytes)
        {
            _lost++;
            return;
        }

        _weights.Enqueue(weight);
        _weight += weight;
        _processor.OnEnd(activity);
    }

    private void Settle(long count, long lost, string? problem)
    {
        lock (_weights)
        {
            for (var i = 0; i < count; i++) _weight -= _weights.Dequeue();
            (_sent, _lost) = (_sent + count - lost, _lost + lost);
            if (problem != _problem) _problemChanged(_problem = problem);
            Monitor.PulseAll(_weights);
        }
    }

    private sealed class Counting(SpanExport export) : BaseExporter<Activity>
    {
        // It follows the request onto pool threads, so that nothing there is recorded as the app's.
        private static readonly AsyncLocal<bool> IsOurs = new(static change => OwnWork.IsRunning = change.CurrentValue);

        /// <summary>On the processor's thread, where an exception would end the process.</summary>
        public override ExportResult Export(in Batch<Activity> batch)
        {
            IsOurs.Value = true;
            List<Activity> spans = [];
            (long Lost, string? Problem) outcome;
            try
            {
                foreach (var activity in batch) spans.Add(activity);
                var result = export._exporter.Export(new Batch<Activity>([.. spans], spans.Count));
                outcome = export._courier.Account(spans.Count, result == ExportResult.Success);
                SdkInternals.CloseEventSources();
            }
            catch (Exception error)
            {
                outcome = (spans.Count, error.Message);
            }

            export.Settle(spans.Count, outcome.Lost, outcome.Problem);
            return outcome.Lost == 0 ? ExportResult.Success : ExportResult.Failure;
        }

        protected override bool OnShutdown(int timeoutMilliseconds) => export._exporter.Shutdown(timeoutMilliseconds);
    }
}
