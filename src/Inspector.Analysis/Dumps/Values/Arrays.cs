using System.Globalization;

namespace Inspector.Analysis.Dumps;

/// <summary>Elements side by side in memory: arrays of any rank, Memory, ArraySegment, inline arrays and fixed buffers.</summary>
internal static class Arrays
{
    public static Func<Value, View>? For(DumpedType type) => type.Key switch
    {
        _ when type.IsArray => type.Suffix == "[]" ? static array => Part(array) : Grid,
        "System.Memory`1" or "System.ReadOnlyMemory`1" when type.Has("_object", "_index", "_length") => Memory,
        "System.ArraySegment`1" when type.Has("_array", "_offset", "_count") => static segment => Part(segment["_array"], segment["_offset"].Integer, segment["_count"].Integer),
        "System.Collections.Immutable.ImmutableArray`1" when type.Has("array") => static list => list["array"].IsNull ? View.State("default") : Part(list["array"]),
        _ => type is { IsStruct: true, Fields: [var first] } ? Inline(type, first) : null,
    };

    private static View Part(Value array, long start = 0, long count = long.MaxValue)
    {
        var entries = Entries.Of(array, start, count);
        if (array.Type?.Element?.Key != "System.Byte") return new View(ValueKind.List) { Entries = entries };
        var hex = string.Join(' ', entries.Values().Take(Limits.PreviewBytes).Select(item => item.Integer.ToString("x2", CultureInfo.InvariantCulture)));
        return new View(ValueKind.Bytes) { Text = hex.Length == 0 ? null : hex, Entries = entries };
    }

    // After its length come the length of each dimension, and then the lower bound of each.
    private static View Grid(Value array)
    {
        var rank = array.Type!.Suffix.Count(',') + 1;
        int Bound(int index) => array.Type.Dump.Read<int>(array.Data + Dump.Word + (ulong)(index * sizeof(int)));
        (int Length, int Lower)[] grid = [.. Enumerable.Range(0, rank).Select(dimension => (Bound(dimension), Bound(rank + dimension)))];
        return new View(ValueKind.List) { Text = string.Join(" × ", grid.Select(dimension => dimension.Length)), Entries = Entries.Of(array) with { Grid = grid } };
    }

    private static View Memory(Value memory)
    {
        // The index's top bit says that the array is pinned.
        var (owner, start, length) = (memory["_object"], (int)memory["_index"].Integer & int.MaxValue, (int)memory["_length"].Integer);
        return owner.Type switch
        {
            { Key: "System.String" } or { Element.Key: "System.Char" } => View.Of(TextSource.Of(owner, start, length)),
            null or { IsArray: true } => Part(owner, start, length),
            _ => View.State("held by a memory manager", Row.Fact("Length", memory["_length"]), Row.Fact("Manager", owner)),
        };
    }

    private static Func<Value, View>? Inline(DumpedType type, DumpedField first)
    {
        var length = type.Definition!.Attribute("InlineArrayAttribute")?.ReadInt32();
        if (length is null && !type.Definition.Name.EndsWith("e__FixedBuffer", StringComparison.Ordinal)) return null;

        // A box has two words besides the struct, and is padded to a whole word.
        var size = length is > 0 && first.IsStruct ? (type.Layout!.StaticSize - (2 * Dump.Word)) / length.Value : first.Clr.Size;
        var count = length ?? type.Definition.Reader!.GetTypeDefinition(type.Definition.Handle).GetLayout().Size / Math.Max(size, 1);
        return buffer => new View(ValueKind.List) { Entries = new Entries(count, index => new Entry((buffer with { Address = buffer.Address + (ulong)(index * size) })[first])) };
    }
}
