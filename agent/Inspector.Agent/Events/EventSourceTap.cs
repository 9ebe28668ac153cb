using System.Diagnostics.Tracing;
using System.Runtime.CompilerServices;
using Inspector.Agent.Hosting;
using Inspector.Agent.Resources;

namespace Inspector.Agent.Events;

/// <summary>Hears the EventSources that clients have named, each at the highest level and with all the keywords that any has asked for.</summary>
internal sealed class EventSourceTap : Tap
{
    private const string Runtime = "Microsoft-Windows-DotNETRuntime";

    // GC, loader, contention and exceptions. All of the runtime's keywords at once would slow any app to a crawl.
    private const long RuntimeKeywords = 0x1 | 0x8 | 0x4000 | 0x8000;

    private readonly Listener _listener = new();

    public static IEnumerable<string> Names() => EventSource.GetSources().Select(source => source.Name);

    public override void Configure(IReadOnlyList<Sink> sinks)
    {
        foreach (var source in EventSource.GetSources()) _listener.Consider(source);
    }

    public override void Dispose()
    {
        Configure([]);
        _listener.Dispose();
    }

    private static (EventLevel Level, long Keywords)? WishOf(Sink sink, string source)
    {
        if (sink.Wishes.OptionsOf(source) is not { } options || SessionData.ParseEventOptions(options) is not var (severity, keywords)) return null;
        var level = severity switch
        {
            Severity.Critical => EventLevel.Critical,
            Severity.Error => EventLevel.Error,
            Severity.Warning => EventLevel.Warning,
            Severity.Information when !(options is "" or [':', ..]) || Wishes.IsFrameworkName(source) => EventLevel.Informational,
            _ => EventLevel.Verbose,
        };
        return (level, keywords == -1 && source == Runtime ? RuntimeKeywords : keywords);
    }

    private sealed class Listener : EventListener
    {
        private readonly ConditionalWeakTable<EventSource, StrongBox<(EventLevel, long)>> _enabled = [];

        public void Consider(EventSource source) => AgentLog.Contain("Listening to " + source.Name, () =>
        {
            var wishes = Recorder.Sinks.Select(sink => WishOf(sink, source.Name)).OfType<(EventLevel Level, long Keywords)>().ToList();
            if (wishes is [])
            {
                if (_enabled.Remove(source)) DisableEvents(source);
                return;
            }

            var (level, keywords) = (wishes.Max(wish => wish.Level), wishes.Aggregate(0L, (all, wish) => all | wish.Keywords));
            if (_enabled.TryGetValue(source, out var before) && before.Value == (level, keywords)) return;
            _enabled.AddOrUpdate(source, new((level, keywords)));
            EnableEvents(source, level, (EventKeywords)keywords);
        });

        protected override void OnEventSourceCreated(EventSource eventSource) => Consider(eventSource);

        protected override void OnEventWritten(EventWrittenEventArgs eventData) => Recorder.Record(
            ResourceKind.Event,
            () => Capture(eventData),
            sink => WishOf(sink, eventData.EventSource.Name) is var (level, keywords) && eventData.Level <= level && (((long)eventData.Keywords & 0xFFF_FFFF_FFFF) is var own && (own == 0 || (own & keywords) != 0)));

        // The runtime's own events are passed on later, by a thread that did not cause them.
        private static EventRecord Capture(EventWrittenEventArgs written)
        {
            var (values, source) = (new Snapshots(), written.EventSource.Name);
            for (var i = 0; i < written.Payload?.Count; i++) values.Add(written.PayloadNames?.ElementAtOrDefault(i) ?? "", written.Payload[i]);
            return EventRecord.Of(new EventEntry { Origin = EventOrigin.EventSource, Source = source, Name = written.EventName ?? $"Event {written.EventId}" }, values, hasInitiator: source != Runtime);
        }
    }
}
