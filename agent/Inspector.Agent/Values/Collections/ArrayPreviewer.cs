using System.Globalization;
using System.Runtime.CompilerServices;
using Inspector.Agent.Runtime;
using Inspector.Agent.Types;
using Inspector.Agent.Values.Previewers;

namespace Inspector.Agent.Values.Collections;

/// <summary>Elements side by side in memory: arrays of any rank, Memory, ArraySegment, inline arrays and fixed buffers.</summary>
internal static class ArrayPreviewer
{
    public static Func<Value, View>? For(Type type)
    {
        if (type.IsSZArray) return static array => Part(array, 0, long.MaxValue);
        if (type.IsArray) return Grid;
        return type.NameIn("System") switch
        {
            "Memory`1" or "ReadOnlyMemory`1" when type.HasFields("_object", "_index", "_length") => Memory,
            "ArraySegment`1" when type.HasFields("_array", "_offset", "_count") => static segment => Part(segment["_array"], segment["_offset"].Integer, segment["_count"].Integer),
            _ => type.IsValueType ? Inline(type) : null,
        };
    }

    public static View Part(Value array, long start, long count)
    {
        var entries = IndexedEntries.Of(array, start, count);
        if (array.Type != typeof(byte[]) || array.Reference is not byte[] bytes) return new View(ValueKind.List) { Entries = entries };

        var shown = (int)Math.Min(entries.Count, Limits.PreviewBytes);
        var hex = shown == 0 ? null : BitConverter.ToString(bytes, (int)start, shown).Replace('-', ' ').ToLowerInvariant();
        return new View(ValueKind.Bytes) { Text = hex, Entries = entries };
    }

    private static View Grid(Value value)
    {
        var grid = value.Reference as Array;
        var lengths = Enumerable.Range(0, grid?.Rank ?? 0).Select(dimension => grid?.GetLength(dimension).ToString(CultureInfo.InvariantCulture));
        return new View(ValueKind.List) { Text = string.Join(" × ", lengths), Entries = IndexedEntries.Of(value) with { Grid = grid } };
    }

    private static View Memory(Value memory)
    {
        // The index's top bit says that the array is pinned.
        var (owner, start, length) = (memory["_object"], (int)memory["_index"].Integer & int.MaxValue, (int)memory["_length"].Integer);
        return owner.Reference switch
        {
            string text => Chars(text.AsMemory(), start, length),
            char[] chars => Chars(chars, start, length),
            Array or null => Part(owner, start, length),
            _ => new View(ValueKind.Object) { Text = "held by a memory manager", Facts = [Row.Fact("Length", memory["_length"]), Row.Fact("Manager", owner)] },
        };
    }

    private static View Chars(ReadOnlyMemory<char> all, int start, int length)
    {
        var part = all[Math.Min(start, all.Length)..];
        return TextPreviewer.Of(new TextSource(Math.Clamp(length, 0, part.Length), (from, count) => part.Slice(from, count).ToString()));
    }

    private static Func<Value, View>? Inline(Type type)
    {
        var length = AssemblyMetadata.FindAttribute(type, typeof(InlineArrayAttribute))?.ReadInt32();
        var isFixedBuffer = type.Name.EndsWith("e__FixedBuffer", StringComparison.Ordinal);
        if ((length is null && !isFixedBuffer) || TypeShape.Of(type).RawFields is not [{ Slot: { Problem: null } first }]) return null;

        var size = first.InlineType is { } element ? ObjectLayout.ElementSize(element.MakeArrayType()) : IntPtr.Size;
        var count = length ?? type.StructLayoutAttribute?.Size / size ?? 0;
        return buffer => new View(ValueKind.List) { Entries = new IndexedEntries(count, index => new Entry(buffer.At((nint)(index * size), first.InlineType))) };
    }
}
