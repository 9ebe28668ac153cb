using static Inspector.Agent.Values.Collections.Collection;

namespace Inspector.Agent.Values.Collections;

/// <summary>Collections that keep their entries in an array, without gaps.</summary>
internal static class ListPreviewer
{
    public static Func<Value, View>? For(Type type) => (type.NameIn(Generic) ?? type.NameIn(Immutable) ?? type.NameIn("System.Collections")) switch
    {
        "List`1" or "ArrayList" when type.HasFields("_items", "_size") => static list => List(IndexedEntries.Of(list["_items"], 0, list["_size"].Integer), list["_version"]),
        "Stack`1" or "Stack" when type.HasFields("_array", "_size") => Stack,
        "Queue`1" or "Queue" when type.HasFields("_array", "_head", "_size") => Queue,
        "SortedList`2" or "SortedList" when type.HasFields("keys", "values", "_size") =>
            static list => Map(IndexedEntries.Zip(list["keys"], list["values"], list["_size"].Integer), list["version"]),
        "OrderedDictionary`2" when type.HasFields("_entries", "_count") => static map =>
            Map(IndexedEntries.Of(map["_entries"], 0, map["_count"].Integer).Select(entry => new Entry(entry["Value"], entry["Key"])), map["_version"]),
        "PriorityQueue`2" when type.HasFields("_nodes", "_size") => static queue =>
            List(IndexedEntries.Of(queue["_nodes"], 0, queue["_size"].Integer), queue["_version"]) with { Note = static () => "Pairs of element and priority, in heap order: only the first is sure to be next." },
        "ImmutableArray`1" when type.HasFields("array") =>
            static list => list["array"].IsNull ? new View(ValueKind.Object) { Text = "default" } : ArrayPreviewer.Part(list["array"], 0, long.MaxValue),
        _ => null,
    };

    private static View Stack(Value stack)
    {
        var slots = IndexedEntries.Of(stack["_array"], 0, stack["_size"].Integer);
        return List(slots with { At = index => slots.At(slots.Count - 1 - index) }, stack["_version"]);
    }

    private static View Queue(Value queue)
    {
        var (ring, head) = (IndexedEntries.Of(queue["_array"]), queue["_head"].Integer);
        return List(new IndexedEntries(Math.Min(queue["_size"].Integer, ring.Count), index => ring.At((head + index) % ring.Count)), queue["_version"]);
    }
}
