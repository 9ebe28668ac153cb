using Inspector.Agent.Resources;
using Inspector.Agent.Types;
using Inspector.Agent.Values;

namespace Inspector.Agent.Events;

/// <summary>Hears all events of the DiagnosticListeners that clients have named.</summary>
internal sealed class ListenerTap : Tap
{
    private readonly ListenerWatch _watch = new(
        static name => Array.Exists(Recorder.Sinks, sink => sink.Wishes.OptionsOf(name) is not null),
        static listener => listener.Subscribe(Hear(listener.Name)));

    public override void Configure(IReadOnlyList<Sink> sinks) => _watch.Reconsider();

    public override void Dispose() => _watch.Dispose();

    private static Observer<KeyValuePair<string, object?>> Hear(string source) =>
        new(written => Recorder.Record(ResourceKind.Event, () => Capture(source, written.Key, written.Value), sink => sink.Wishes.OptionsOf(source) is not null));

    // A payload that is only a bag of properties is shown as those.
    private static EventRecord Capture(string source, string? name, object? payload)
    {
        var (values, value) = (new Snapshots(), Value.Of(payload));
        if (value.Type is { } type && Views.KnownLevel(type) is null && TypeShape.Of(type).Members is { Count: > 0 and <= Limits.PreviewItems } members && members.All(member => member.Kind == MemberKind.Property))
        {
            foreach (var row in Views.Members(value, raw: false)) values.Add(row.Name, row.Value);
        }
        else if (payload is not null)
        {
            values.Add("payload", payload);
        }

        return EventRecord.Of(new EventEntry { Origin = EventOrigin.DiagnosticListener, Source = source, Name = name ?? "" }, values);
    }
}
