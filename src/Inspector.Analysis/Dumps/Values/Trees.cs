using static Inspector.Analysis.Dumps.Collections;

namespace Inspector.Analysis.Dumps;

/// <summary>The sorted and the immutable collections: balanced binary trees, and lists of cells.</summary>
internal static class Trees
{
    // No balanced tree that fits in memory is deeper.
    private const int Depth = 128;
    private const string Item = "<Item>k__BackingField";

    public static Func<Value, View>? For(DumpedType type) => (NameOf(type) ?? type.Key) switch
    {
        "Generic.SortedSet`1" when type.Has("root", "count") => static set => List(Sorted(set)),
        "Generic.SortedDictionary`2" when type.Has("_set") => static map => Map(Sorted(map["_set"]), "key", "value"),
        "Immutable.ImmutableList`1" or "Immutable.ImmutableSortedSet`1" when type.Has("_root") => static list => List(Entries.Walked(list["_root"]["_count"].Integer, Immutable(list["_root"])), "_key"),
        "Immutable.ImmutableSortedDictionary`2" when type.Has("_root", "_count") => static map => Map(Entries.Walked(map["_count"].Integer, Immutable(map["_root"])), "_key", "_value"),
        "Immutable.ImmutableDictionary`2" when type.Has("_root", "_count") => static map => Map(Hashed(map), "key", "value"),
        "Immutable.ImmutableHashSet`1" when type.Has("_root", "_count") => static set => List(Hashed(set)),
        "Immutable.ImmutableStack`1" when type.Has("_head", "_tail") => static stack => List(Entries.Walked(null, Cells(stack, "_tail")), "_head"),
        "Immutable.ImmutableQueue`1" when type.Has("_forwards", "_backwards") =>
            static queue => List(Entries.Walked(null, Cells(queue["_forwards"], "_tail").Concat(Cells(queue["_backwards"], "_tail").Reverse())), "_head"),
        "Microsoft.FSharp.Collections.FSharpList`1" when type.Has("head", "tail") => static list => List(Entries.Walked(null, Cells(list, "tail")), "head"),
        _ => null,
    };

    // The last cell is the empty one.
    private static IEnumerable<Value> Cells(Value first, string tail) => Chain(first, tail).Where(cell => !cell[tail].IsNull);

    private static Entries Sorted(Value set) => Entries.Walked(set["count"].Integer, InOrder(set["root"], "<Left>k__BackingField", "<Right>k__BackingField").Select(node => node[Item]));

    // Each branch ends in one empty node.
    private static IEnumerable<Value> Immutable(Value root) => InOrder(root, "_left", "_right").Where(node => !node["_left"].IsNull);

    // Each node is a bucket: one entry, and a list of those with the same hash code.
    private static Entries Hashed(Value table) => Entries.Walked(table["_count"].Integer,
        Immutable(table["_root"]).Select(node => node["_value"]).SelectMany(bucket => Immutable(bucket["_additionalElements"]).Select(other => other["_key"]).Prepend(bucket["_firstValue"])));

    private static IEnumerable<Value> InOrder(Value node, string left, string right)
    {
        for (var above = new Stack<Value>(); ; node = node[right])
        {
            for (; node.Type is not null; node = node[left])
            {
                if (above.Count == Depth) yield break;
                above.Push(node);
            }

            if (!above.TryPop(out node)) yield break;
            yield return node;
        }
    }
}
