using Microsoft.Diagnostics.Runtime;

namespace Inspector.Analysis.Dumps;

/// <summary>An object by its address, a struct by that of its first field, or a node of ours. The default is null. Reading what is not there gives null too.</summary>
internal readonly record struct Value(DumpedType? Type, ulong Address)
{
    public Node? Node { get; init; }

    /// <summary>The Nullable that it lies in.</summary>
    public DumpedType? Wrapper { get; init; }

    /// <summary>The address of the object that it is, or that boxes it. 0 for a struct inside something else.</summary>
    public ulong Object { get; init; }

    public bool IsNull => Type is null && Node is null;

    public long Integer => Type is null ? 0 : Primitives.Bits(this);

    /// <summary>Of an array or a string.</summary>
    public int Length => Type is { IsArray: true } or { Key: "System.String" } ? Math.Max(Type.Dump.Read<int>(Address + Dump.Word), 0) : 0;

    /// <summary>Where the offsets of its fields count from.</summary>
    public ulong Data => Address == Object ? Address + Dump.Word : Address;

    public Value this[string name] => Type?.Field(name) is { } found ? this[found] : default;

    public Value this[DumpedField field] => field.IsReference ? At(Type!.Dump, Type.Dump.Read<ulong>(Data + (ulong)field.Clr.Offset)) : Inline(field.Type, Data + (ulong)field.Clr.Offset);

    public static implicit operator Value(Node node) => new() { Node = node };

    public static Value At(Dump dump, ulong address) => address == 0 ? default : dump.Types.OfObject(address) switch
    {
        null => Leaf.Unreadable($"the dump has no object at 0x{address:x}"),
        var type => new Value(type, type.IsStruct ? address + Dump.Word : address) { Object = address },
    };

    public static Value Inline(DumpedType? type, ulong address)
    {
        if (type is null) return Leaf.Unreadable("its type is not in the dump");
        var value = new Value(type, address);
        if (type is not { Key: "System.Nullable`1", Arguments: [var held] }) return value;

        // Its flag comes first. The DAC has no layout of an instantiation that only precompiled code has used.
        var inner = type.Dump.Read<byte>(address) == 0 ? default : type.Has("value") ? value["value"] : new Value(held, address + (ulong)held.Alignment);
        return inner with { Wrapper = type };
    }

    public bool Has(string field) => Type?.Field(field) is not null;

    /// <summary>The field behind an auto-property.</summary>
    public Value Property(string name) => this[$"<{name}>k__BackingField"];

    public T Bits<T>() where T : unmanaged => Type!.Dump.Read<T>(Address);

    /// <summary>The first element of an array lies where an empty one would end. Its header, which that size includes, lies before it.</summary>
    public Value Element(long index)
    {
        var (layout, element) = (Type!.Layout!, Type.Element!);
        var address = Address + (ulong)(layout.StaticSize - Dump.Word + (index * layout.ComponentSize));
        return element.IsStruct || element.Suffix == "*" ? Inline(element, address) : At(Type.Dump, Type.Dump.Read<ulong>(address));
    }

    /// <summary>What a GC handle in this field points to. Its low bits are flags.</summary>
    public Value Handled() => (ulong)Integer is not 0 and var handle ? At(Type!.Dump, Type.Dump.Read<ulong>(handle & ~7UL)) : default;

    /// <summary>The start of a string; null for anything else.</summary>
    public string? Text(int limit) => Type?.Key == "System.String" ? TextSource.Of(this).Head(limit) : null;

    public ClrObject AsObject() => Type!.Dump.Runtime.Heap.GetObject(Object);

    // A field's type may be made anew for each instantiation that has it.
    public bool Equals(Value other) => Address == other.Address && Equals(Node, other.Node) && (Type == other.Type || Type?.Name == other.Type?.Name);

    public override int GetHashCode() => HashCode.Combine(Address, Node);
}
