using Inspector.Agent.Resources;

namespace Inspector.Agent.Events;

internal sealed class EventRecord(long id, EventEntry entry) : Captured(ResourceKind.Event, id)
{
    protected override int OwnBytes => entry.Source.Length + entry.Name.Length;

    public static EventRecord Of(EventEntry entry, Snapshots values, bool hasInitiator = true)
    {
        var id = NextId();
        return new EventRecord(id, entry) { Values = values.Finish(ResourceKind.Event, id), Stack = hasInitiator ? Stacks.TakeWithinBudget(ResourceKind.Event) : null };
    }

    public override Resource Fill(Resource resource, BatchWriter batch) => resource with { Event = entry };
}
