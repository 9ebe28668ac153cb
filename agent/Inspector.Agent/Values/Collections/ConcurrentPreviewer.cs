using static Inspector.Agent.Values.Collections.Collection;

namespace Inspector.Agent.Values.Collections;

/// <summary>Read from fields like the rest: their own Count and enumerators take locks or freeze segments, which the app would feel.</summary>
internal static class ConcurrentPreviewer
{
    public static Func<Value, View>? For(Type type) => type.NameIn(Concurrent) switch
    {
        "ConcurrentDictionary`2" when type.HasFields("_tables") => static map => Dictionary(map["_tables"]),
        "ConcurrentQueue`1" when type.HasFields("_head") => Queue,
        "ConcurrentBag`1" when type.HasFields("_workStealingQueues") => Bag,
        "ConcurrentStack`1" when type.HasFields("_head") => static stack => List(WalkedEntries.Counting(Chain(stack["_head"], "_next"), static node => new Entry(node["_value"]))),
        _ => null,
    };

    private static View Dictionary(Value tables)
    {
        long count = 0;
        foreach (var part in tables["_countPerLock"].Reference as int[] ?? []) count += part;
        return Map(new WalkedEntries(count, Nodes(tables["_buckets"], backward: false), Nodes(tables["_buckets"], backward: true), static node => new Entry(node["_value"], node["_key"])));
    }

    private static IEnumerable<Value> Nodes(Value buckets, bool backward)
    {
        List<Value> chain = [];
        foreach (var bucket in Slots(buckets, long.MaxValue, backward))
        {
            chain.Clear();
            for (var node = bucket.Reference is null && !bucket.IsNull ? bucket["_node"] : bucket; node.Reference is not (null or Node); node = node["_next"]) chain.Add(node);
            for (var i = 0; i < chain.Count; i++) yield return chain[backward ? chain.Count - 1 - i : i];
        }
    }

    private static View Queue(Value queue)
    {
        List<IndexedEntries> parts = [];
        foreach (var segment in Chain(queue["_head"], "_nextSegment"))
        {
            var slots = IndexedEntries.Of(segment["_slots"]).Select(static slot => new Entry(slot["Item"]));
            var head = (int)segment["_headAndTail"]["Head"].Integer;
            var count = unchecked((int)segment["_headAndTail"]["Tail"].Integer - head);

            // A segment is closed to new entries by moving its tail on by twice its length.
            parts.Add(Ring(slots, head, count >= 2 * slots.Count ? count - (2 * slots.Count) : count));
        }

        return List(Joined(parts), queue["_head"]["_headAndTail"]["Head"]);
    }

    private static View Bag(Value bag) => List(Joined([.. Chain(bag["_workStealingQueues"], "_nextQueue").Select(queue =>
        Ring(IndexedEntries.Of(queue["_array"]), queue["_headIndex"].Integer, queue["_tailIndex"].Integer - queue["_headIndex"].Integer))]));

    // The length of such a ring is a power of two.
    private static IndexedEntries Ring(IndexedEntries slots, long head, long count) =>
        new(Math.Min(count, slots.Count), index => slots.At((head + index) & (slots.Count - 1)));

    private static IndexedEntries Joined(List<IndexedEntries> parts) => new(parts.Sum(part => part.Count), index =>
    {
        foreach (var part in parts)
        {
            if (index < part.Count) return part.At(index);
            index -= part.Count;
        }

        return default;
    });
}
