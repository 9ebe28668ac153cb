namespace Inspector.Agent.Values.Collections;

/// <summary>The steps that the collection previewers share.</summary>
internal static class Collection
{
    public const string Generic = "System.Collections.Generic";
    public const string Concurrent = "System.Collections.Concurrent";
    public const string Immutable = "System.Collections.Immutable";
    public const string FSharp = "Microsoft.FSharp.Collections";

    public static View List(Entries entries, Value version = default) => new(ValueKind.List) { Entries = entries with { Version = version.Integer } };

    public static View Map(Entries entries, Value version = default) => List(entries, version) with { Kind = ValueKind.Map };

    public static Entry KeyValuePair(Value pair) => new(pair["value"], pair["key"]);

    /// <summary>May not end, where the list is a ring; whoever enumerates it counts.</summary>
    public static IEnumerable<Value> Chain(Value first, string next)
    {
        for (var node = first; node.Reference is not (null or Node); node = node[next]) yield return node;
    }

    public static IEnumerable<Value> Slots(Value array, long count, bool backward)
    {
        var slots = IndexedEntries.Of(array, 0, count);
        for (long i = 0; i < slots.Count; i++) yield return slots.At(backward ? slots.Count - 1 - i : i).Value;
    }
}
