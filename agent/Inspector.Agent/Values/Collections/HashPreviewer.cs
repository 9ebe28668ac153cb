using static Inspector.Agent.Values.Collections.Collection;

namespace Inspector.Agent.Values.Collections;

/// <summary>Hash tables, whose array of entries has a gap wherever one was removed.</summary>
internal static class HashPreviewer
{
    // A free entry's link is below -1, which ends a chain.
    private const int EndOfChain = -1;

    public static Func<Value, View>? For(Type type) => (type.NameIn(Generic) ?? type.NameIn("System.Collections")) switch
    {
        "Dictionary`2" when type.HasFields("_entries", "_count", "_freeCount") => static map => Map(Used(map, "next", KeyValuePair), map["_version"]),
        "HashSet`1" when type.HasFields("_entries", "_count", "_freeCount") => static set => List(Used(set, "Next", static entry => new Entry(entry["Value"])), set["_version"]),
        "Hashtable" when type.HasFields("_buckets", "_count") => Hashtable,
        _ => null,
    };

    private static Entries Used(Value table, string link, Func<Value, Entry> project)
    {
        var (slots, count, gaps) = (table["_entries"], table["_count"].Integer, table["_freeCount"].Integer);
        return gaps == 0
            ? IndexedEntries.Of(slots, 0, count).Select(project)
            : Sparse(slots, count, count - gaps, entry => entry[link].Integer >= EndOfChain, project);
    }

    // A removed bucket has the array itself as its key.
    private static View Hashtable(Value table)
    {
        var buckets = table["_buckets"];
        return Map(
            Sparse(buckets, long.MaxValue, table["_count"].Integer, bucket => bucket["key"] is { IsNull: false } key && !key.Equals(buckets), bucket => new Entry(bucket["val"], bucket["key"])),
            table["_version"]);
    }

    private static WalkedEntries Sparse(Value slots, long slotCount, long count, Func<Value, bool> isUsed, Func<Value, Entry> project) =>
        new(count, Slots(slots, slotCount, backward: false).Where(isUsed), Slots(slots, slotCount, backward: true).Where(isUsed), project);
}
