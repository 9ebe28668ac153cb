using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using System.Runtime.CompilerServices;
using Inspector.Agent.Hosting;
using Inspector.Agent.Resources;

namespace Inspector.Agent.Metrics;

/// <summary>Listens to the instruments of the meters that some client wants.</summary>
internal sealed class MeterSampler : IDisposable
{
    private readonly ConcurrentDictionary<Instrument, Gathering> _gatherings = new(ReferenceEqualityComparer.Instance);
    private readonly StrongBox<int> _room = new(Limits.MetricSeries);
    private readonly MeterListener _listener;

    public MeterSampler()
    {
        _listener = new MeterListener { InstrumentPublished = (instrument, _) => Consider(instrument), MeasurementsCompleted = (instrument, _) => Forget(instrument) };
        _listener.SetMeasurementEventCallback<byte>(static (_, value, tags, state) => Measure(state, value, tags));
        _listener.SetMeasurementEventCallback<short>(static (_, value, tags, state) => Measure(state, value, tags));
        _listener.SetMeasurementEventCallback<int>(static (_, value, tags, state) => Measure(state, value, tags));
        _listener.SetMeasurementEventCallback<long>(static (_, value, tags, state) => Measure(state, value, tags));
        _listener.SetMeasurementEventCallback<float>(static (_, value, tags, state) => Measure(state, value, tags));
        _listener.SetMeasurementEventCallback<double>(static (_, value, tags, state) => Measure(state, value, tags));
        _listener.SetMeasurementEventCallback<decimal>(static (_, value, tags, state) => Measure(state, (double)value, tags));
        _listener.Start();
    }

    public static IEnumerable<string> Names() => Published().Select(instrument => instrument.Meter.Name);

    public void Reconsider() => Published().ForEach(Consider);

    public IEnumerable<MetricPoint> Sample(double seconds)
    {
        List<MetricPoint> points = [];
        foreach (var gathering in _gatherings.Values.OrderBy(gathering => (gathering.Blank.Meter, gathering.Blank.Name)))
        {
            if (gathering.Instrument.IsObservable && Observables.Observe(gathering) is { } problem) points.Add(gathering.Blank with { Problem = problem });
            points.AddRange(gathering.Sample(seconds));
            if (gathering.IsCut) Recorder.Note(ResourceKind.Metric, $"{gathering.Blank.Name} is incomplete: only the first {Limits.MetricSeries} sets of tags, over all instruments, are measured.");
        }

        return points;
    }

    public void Dispose() => _listener.Dispose();

    private static List<Instrument> Published()
    {
        ConcurrentQueue<Instrument> found = [];
        using (var listener = new MeterListener { InstrumentPublished = (instrument, _) => found.Enqueue(instrument) }) listener.Start();
        return [.. found];
    }

    private static void Measure(object? state, double value, ReadOnlySpan<KeyValuePair<string, object?>> tags)
    {
        try
        {
            if (!OwnWork.IsRunning) (state as Gathering)?.Add(value, tags);
        }
        catch (Exception error)
        {
            AgentLog.Report("Measuring", error);
        }
    }

    // The listener never observes: that would run the instruments' callbacks for real.
    private void Consider(Instrument instrument) => AgentLog.Contain("Listening to " + instrument.Name, () =>
    {
        if (Array.Exists(Recorder.Sinks, sink => sink.Wishes.WantsMeter(instrument.Meter.Name)))
        {
            var gathering = new Gathering(instrument, _room);
            if (_gatherings.TryAdd(instrument, gathering)) _listener.EnableMeasurementEvents(instrument, gathering);
        }
        else if (_gatherings.ContainsKey(instrument))
        {
            _listener.DisableMeasurementEvents(instrument);
            Forget(instrument);
        }
    });

    private void Forget(Instrument instrument)
    {
        if (_gatherings.TryRemove(instrument, out var gathering)) gathering.Close();
    }
}
