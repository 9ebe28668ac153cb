using Inspector.Agent.Types;
using static Inspector.Agent.Values.Collections.Collection;

namespace Inspector.Agent.Values.Collections;

/// <summary>The sorted and the immutable collections, which are balanced binary trees.</summary>
internal static class TreePreviewer
{
    // No balanced tree that fits in memory is deeper. A walk that gets there has been led astray by a rotation.
    private const int MaxDepth = 128;

    private static readonly Links Mutable = new("<Left>k__BackingField", "<Right>k__BackingField", EndsInSentinel: false);
    private static readonly Links Frozen = new("_left", "_right", EndsInSentinel: true);
    private static readonly Links Functional = new("left", "right", EndsInSentinel: false);

    public static Func<Value, View>? For(Type type) => (type.NameIn(Generic) ?? type.NameIn(Immutable) ?? type.NameIn(FSharp)) switch
    {
        "SortedSet`1" when type.HasFields("root", "count") => static set => List(Sorted(set, static item => new Entry(item)), set["version"]),
        "SortedDictionary`2" when type.HasFields("_set") => static map => Map(Sorted(map["_set"], KeyValuePair), map["_set"]["version"]),
        "ImmutableList`1" or "ImmutableSortedSet`1" when type.HasFields("_root") =>
            static list => List(new IndexedEntries(list["_root"]["_count"].Integer, index => new Entry(NodeAt(list["_root"], index)["_key"]))),
        "ImmutableSortedDictionary`2" when type.HasFields("_root", "_count") =>
            static map => Map(Walked(map["_count"], back => InOrder(map["_root"], Frozen, back), static node => new Entry(node["_value"], node["_key"]))),
        "ImmutableDictionary`2" when type.HasFields("_root", "_count") => static map => Map(Hashed(map, KeyValuePair)),
        "ImmutableHashSet`1" when type.HasFields("_root", "_count") => static set => List(Hashed(set, static item => new Entry(item))),
        "FSharpMap`2" when RootOf(type) is { } root => map => Map(WalkedEntries.Counting(InOrder(map[root], Functional, backward: false), static node => new Entry(node["v"], node["k"]))),
        "FSharpSet`1" when RootOf(type) is { } root => set => List(WalkedEntries.Counting(InOrder(set[root], Functional, backward: false), static node => new Entry(node["k"]))),
        _ => null,
    };

    // F# puts a line number after the field's name. Before FSharp.Core 5 the tree was a union, with other fields.
    private static FieldSlot? RootOf(Type type) =>
        TypeShape.Of(type).RawFields.FirstOrDefault(field => GeneratedNames.AuthoredFieldName(field.Name) == "tree" && field.Field!.FieldType.HasFields("k"))?.Slot;

    private static WalkedEntries Walked(Value count, Func<bool, IEnumerable<Value>> walk, Func<Value, Entry> project) =>
        new(count.Integer, walk(false), walk(true), project);

    private static WalkedEntries Sorted(Value set, Func<Value, Entry> project) =>
        Walked(set["count"], back => InOrder(set["root"], Mutable, back), node => project(node.Property("Item")));

    private static WalkedEntries Hashed(Value table, Func<Value, Entry> project) => Walked(table["_count"], back => Buckets(table["_root"], back), project);

    // Each node is a bucket: one entry, and a list of those with the same hash code.
    private static IEnumerable<Value> Buckets(Value root, bool backward)
    {
        foreach (var node in InOrder(root, Frozen, backward))
        {
            var bucket = node["_value"];
            var others = bucket["_additionalElements"];
            var count = others["_count"].Integer;
            if (!backward) yield return bucket["_firstValue"];
            for (long i = 0; i < count; i++) yield return NodeAt(others, backward ? count - 1 - i : i)["_key"];
            if (backward) yield return bucket["_firstValue"];
        }
    }

    private static Value NodeAt(Value node, long index)
    {
        for (var depth = 0; depth < MaxDepth && !node.IsNull; depth++)
        {
            var before = node["_left"]["_count"].Integer;
            if (index == before) return node;
            (node, index) = index < before ? (node["_left"], index) : (node["_right"], index - before - 1);
        }

        return default;
    }

    private static IEnumerable<Value> InOrder(Value node, Links links, bool backward)
    {
        var (first, second) = backward ? (links.Right, links.Left) : (links.Left, links.Right);
        var above = new Stack<Value>();
        while (true)
        {
            for (; !node.IsNull && !(links.EndsInSentinel && node[first].IsNull); node = Child(node, first))
            {
                if (above.Count == MaxDepth) yield break;
                above.Push(node);
            }

            if (!above.TryPop(out node)) yield break;
            yield return node;
            node = Child(node, second);
        }
    }

    // F#'s leaves have no links.
    private static Value Child(Value node, string link) => node[link] is { Reference: not Node } child ? child : default;

    private sealed record Links(string Left, string Right, bool EndsInSentinel);
}
