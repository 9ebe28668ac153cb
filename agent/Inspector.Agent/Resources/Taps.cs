using Inspector.Agent.Events;
using Inspector.Agent.Exceptions;
using Inspector.Agent.Hosting;
using Inspector.Agent.Logs;
using Inspector.Agent.Metrics;
using Inspector.Agent.Network;
using Inspector.Agent.Tags;
using Inspector.Agent.Traces;

namespace Inspector.Agent.Resources;

/// <summary>Keeps exactly those taps open that some sink has a use for.</summary>
internal static class Taps
{
    private static readonly TimeSpan TickTime = TimeSpan.FromMilliseconds(100);

    // Each is made in a lambda of its own, so that the assemblies it needs load only then.
    private static readonly Slot[] All =
    [
        new(ResourceKind.Unknown, "Tagged tasks", static () => new TagTap()) { IsWantedBy = TagTap.IsWantedBy },
        new(ResourceKind.Unknown, "Scheduled work", static () => new SchedulingTap()) { IsWantedBy = SchedulingTap.IsWantedBy },
        new(ResourceKind.Log, "ILogger", static () => new LoggerTap()),
        new(ResourceKind.Log, "Console output", static () => new ConsoleTap()),
        new(ResourceKind.Log, "Trace output", static () => new TraceTap()),
        new(ResourceKind.Log, "Inspect.Log", static () => new InspectTap()),
        new(ResourceKind.Exception, "Exceptions", static () => new ExceptionTap()),
        new(ResourceKind.Event, "Diagnostic listeners", static () => new ListenerTap()),
        new(ResourceKind.Event, "Event sources", static () => new EventSourceTap()),
        new(ResourceKind.Request, "Requests", static () => new NetworkTap()) { IsWantedBy = static sink => sink.Wishes.Watches(ResourceKind.Request) || sink.Wishes.Watches(ResourceKind.Span) },
        new(ResourceKind.Metric, "Metrics", static () => new MetricsTap()),
        new(ResourceKind.Span, "Spans", static () => new SpanTap()),
    ];

    private static bool _isTicking;

    /// <summary>Call it on one of our threads, after any change to the sinks or their wishes.</summary>
    public static void Refresh()
    {
        lock (All)
        {
            var sinks = Recorder.Sinks;
            foreach (var slot in All) slot.Refresh(sinks);
            if (_isTicking || !Recorder.HasClient) return;
            AgentThread.Start("Inspector ticks", Tick);
            _isTicking = true;
        }
    }

    /// <summary>Without the lock, which a dying process must not wait for.</summary>
    public static void Flush()
    {
        foreach (var slot in All) AgentLog.Contain(slot.Name, () => slot.Open?.Flush());
    }

    public static T? Find<T>() where T : Tap => All.Select(slot => slot.Open).OfType<T>().FirstOrDefault();

    private static void Tick()
    {
        while (true)
        {
            Thread.Sleep(TickTime);
            lock (All)
            {
                // A record that is still on its way may need its values for its text.
                _isTicking = Recorder.HasClient || Array.Exists(Recorder.Sinks, static sink => sink is Feed { HasUnsent: true });
                KeptValues.Expire(all: !_isTicking);
                if (!_isTicking) return;
                foreach (var slot in All)
                {
                    if (slot.Open is { } tap && Recorder.HasClientFor(slot.Kind)) AgentLog.Contain(slot.Name, tap.Tick);
                }
            }
        }
    }

    private sealed record Slot(ResourceKind Kind, string Name, Func<Tap> Make)
    {
        /// <summary>For a tap that serves no one kind.</summary>
        public Predicate<Sink>? IsWantedBy { get; init; }

        public Tap? Open { get; private set; }

        public void Refresh(Sink[] sinks)
        {
            try
            {
                if (Array.Exists(sinks, IsWantedBy ?? (sink => sink.Wishes.Watches(Kind))))
                {
                    (Open ??= Make()).Configure(sinks);
                }
                else if (Open is { } tap)
                {
                    Open = null;
                    tap.Dispose();
                }
            }
            catch (Exception error)
            {
                AgentLog.Report(Name, error);
                Recorder.Note(Kind, $"{Name} cannot be watched in this process: {error.GetBaseException().Message}");
            }
        }
    }
}
