namespace Inspector.Analysis.Dumps;

/// <summary>Lists, hash tables, queues, and the collections that only pass on another's entries.</summary>
internal static class Collections
{
    private const string Family = "System.Collections.";
    private const int Wrappers = 16, EndOfChain = -1;

    [ThreadStatic]
    private static int _depth;

    public static Func<Value, View>? For(DumpedType type) => NameOf(type) switch
    {
        "Generic.List`1" or "ArrayList" when type.Has("_items", "_size") => static list => List(Entries.Of(list["_items"], 0, list["_size"].Integer)),
        "Generic.Stack`1" or "Stack" when type.Has("_array", "_size") => static stack => List(Reversed(Entries.Of(stack["_array"], 0, stack["_size"].Integer))),
        "Generic.Queue`1" or "Queue" when type.Has("_array", "_head", "_size") => static queue => List(Ring(Entries.Of(queue["_array"]), queue["_head"].Integer, queue["_size"].Integer)),
        "Generic.SortedList`2" or "SortedList" when type.Has("keys", "values", "_size") => static list => Map(Zip(list["keys"], list["values"], list["_size"].Integer)),
        "Generic.OrderedDictionary`2" when type.Has("_entries", "_count") => static map => Map(Entries.Of(map["_entries"], 0, map["_count"].Integer), "Key", "Value"),
        "Generic.PriorityQueue`2" when type.Has("_nodes", "_size") => static queue => List(Entries.Of(queue["_nodes"], 0, queue["_size"].Integer)),
        "Generic.Dictionary`2" when type.Has("_entries", "_count", "_freeCount") => static map => Map(Used(map, "next"), "key", "value"),
        "Generic.HashSet`1" when type.Has("_entries", "_count", "_freeCount") => static set => List(Used(set, "Next"), "Value"),
        "Generic.LinkedList`1" when type.Has("head", "count") => static list => List(Entries.Walked(list["count"].Integer, Chain(list["head"], "next")), "item"),
        "Hashtable" when type.Has("_buckets", "_count") => Hashtable,
        "Concurrent.ConcurrentDictionary`2" when type.Has("_tables") => static map => ConcurrentMap(map["_tables"]),
        "Concurrent.ConcurrentQueue`1" when type.Has("_head") => static queue => List(Joined(Chain(queue["_head"], "_nextSegment").Select(Segment)), "Item"),
        "Concurrent.ConcurrentStack`1" when type.Has("_head") => static stack => List(Entries.Walked(null, Chain(stack["_head"], "_next")), "_value"),
        "Concurrent.ConcurrentBag`1" when type.Has("_workStealingQueues") => static bag => List(Joined(Chain(bag["_workStealingQueues"], "_nextQueue")
            .Select(queue => Ring(Entries.Of(queue["_array"]), queue["_headIndex"].Integer, queue["_tailIndex"].Integer - queue["_headIndex"].Integer)))),
        "Concurrent.BlockingCollection`1" => Wrapper("_collection"),
        "ObjectModel.Collection`1" => Wrapper("items"),
        "ObjectModel.ReadOnlyCollection`1" => Wrapper("list"),
        "ObjectModel.ReadOnlyDictionary`2" => Wrapper("m_dictionary"),
        "ObjectModel.ReadOnlySet`1" => Wrapper("_set"),
        "Frozen.FrozenDictionary`2" => map => Map(Zip(FrozenKeys(map, "_keys"), map["_values"], long.MaxValue)) with { TypeName = type.Short, IsWhole = true },
        "Frozen.FrozenSet`1" => set => List(Entries.Of(FrozenKeys(set, "_items"))) with { TypeName = type.Short, IsWhole = true },
        _ => type.Definition?.Name switch
        {
            "<>z__ReadOnlyArray`1" or "<>z__ReadOnlyList`1" => Wrapper("_items"),
            "<>z__ReadOnlySingleElementList`1" => static list => List(new Entries(1, _ => new Entry(list["_item"]))),
            _ => null,
        },
    };

    /// <summary>Such as "Generic.List`1". Null for a type from elsewhere.</summary>
    public static string? NameOf(DumpedType type) => type.Key?.StartsWith(Family, StringComparison.Ordinal) == true ? type.Key[Family.Length..] : null;

    public static View List(Entries entries, string? item = null) => new(ValueKind.List) { Entries = item is null ? entries : entries.Select(node => new Entry(node[item])) };

    public static View Map(Entries entries, string key, string value) => Map(entries.Select(node => new Entry(node[value], node[key])));

    /// <summary>It ends where it comes round to a node again, which it notices within two rounds.</summary>
    public static IEnumerable<Value> Chain(Value first, string next)
    {
        ulong mark = 0, steps = 0;
        for (var node = first; node.Type is not null && node.Address != mark; node = node[next])
        {
            yield return node;
            if (ulong.IsPow2(++steps)) mark = node.Address;
        }
    }

    private static View Map(Entries entries) => new(ValueKind.Map) { Entries = entries };

    private static Entries Reversed(Entries slots) => slots with { At = index => slots.At(slots.Count - 1 - index) };

    private static Entries Ring(Entries slots, long head, long count) => new(Math.Clamp(count, 0, slots.Count), index => slots.At(((uint)head + index) % slots.Count));

    private static Entries Zip(Value keys, Value values, long count) => new(Math.Clamp(count, 0, Math.Min(keys.Length, values.Length)), index => new Entry(values.Element(index), keys.Element(index)));

    // The array has a gap wherever an entry was removed.
    private static Entries Used(Value table, string link)
    {
        var (slots, gaps) = (Entries.Of(table["_entries"], 0, table["_count"].Integer), table["_freeCount"].Integer);
        return gaps == 0 ? slots : Entries.Walked(slots.Count - gaps, slots.Values().Where(entry => entry[link].Integer >= EndOfChain));
    }

    // A removed bucket has the array itself as its key.
    private static View Hashtable(Value table) =>
        Map(Entries.Walked(table["_count"].Integer, Entries.Of(table["_buckets"]).Values().Where(bucket => bucket["key"] is { IsNull: false } key && key != table["_buckets"])), "key", "val");

    private static View ConcurrentMap(Value tables) => Map(Entries.Walked(
        Entries.Of(tables["_countPerLock"]).Values().Sum(part => part.Integer),
        Entries.Of(tables["_buckets"]).Values().SelectMany(bucket => Chain(bucket.Has("_node") ? bucket["_node"] : bucket, "_next"))), "_key", "_value");

    // A segment is closed to new entries by moving its tail on by twice its length.
    private static Entries Segment(Value segment)
    {
        var (slots, head) = (Entries.Of(segment["_slots"]), (int)segment["_headAndTail"]["Head"].Integer);
        var count = (int)segment["_headAndTail"]["Tail"].Integer - head;
        return Ring(slots, head, count >= 2 * slots.Count ? count - (2 * slots.Count) : count);
    }

    private static Entries Joined(IEnumerable<Entries> pieces)
    {
        var parts = pieces.ToList();
        return new(parts.Sum(part => part.Count), index =>
        {
            foreach (var part in parts)
            {
                if (index < part.Count) return part.At(index);
                index -= part.Count;
            }

            return null;
        });
    }

    // Where the keys are ints, the hash codes are the keys.
    private static Value FrozenKeys(Value frozen, string field) => frozen.Has(field) ? frozen[field] : frozen["_hashTable"].Property("HashCodes");

    // An app's own collection could only be listed by its enumerator, so it is offered as an object instead.
    private static Func<Value, View> Wrapper(string field) => wrapper =>
    {
        try
        {
            return ++_depth <= Wrappers && Views.Of(wrapper[field]) is { Entries: not null } inner
                ? new View(inner.Kind) { Text = inner.Text, Entries = inner.Entries }
                : View.State(null, Row.Fact("Inner", wrapper[field]));
        }
        finally
        {
            _depth--;
        }
    };
}
