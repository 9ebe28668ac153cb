using static Inspector.Agent.Values.Collections.Collection;

namespace Inspector.Agent.Values.Collections;

internal static class LinkedPreviewer
{
    public static Func<Value, View>? For(Type type) => (type.NameIn(Generic) ?? type.NameIn(Immutable) ?? type.NameIn(FSharp)) switch
    {
        "LinkedList`1" when type.HasFields("head", "count") => static list => List(
            new WalkedEntries(list["count"].Integer, Chain(list["head"], "next"), Chain(list["head"]["prev"], "prev"), static node => new Entry(node["item"])),
            list["version"]),
        "ImmutableStack`1" when type.HasFields("_head", "_tail") => static stack => List(WalkedEntries.Counting(Cells(stack), Head)),
        "ImmutableQueue`1" when type.HasFields("_forwards", "_backwards") => Queue,
        "FSharpList`1" when type.HasFields("head", "tail") => static list => List(WalkedEntries.Counting(Cells(list, "tail"), static cell => new Entry(cell["head"]))),
        _ => null,
    };

    // The last cell is the empty one.
    private static IEnumerable<Value> Cells(Value first, string tail = "_tail") => Chain(first, tail).Where(cell => !cell[tail].IsNull);

    private static Entry Head(Value cell) => new(cell["_head"]);

    // The newer entries are on a second stack, newest first. Reversing that costs its length, so its count is bounded first.
    private static View Queue(Value queue)
    {
        var (older, newer) = (Cells(queue["_forwards"]), Cells(queue["_backwards"]));
        var counted = WalkedEntries.Counting(older.Concat(newer), Head);
        return counted.AtLeast
            ? List(counted) with { Note = static () => "In a queue this long, the entries that were added last are listed newest first." }
            : List(counted with { Forward = older.Concat(newer.Reverse()) });
    }
}
