using Microsoft.Diagnostics.Runtime;

namespace Inspector.Analysis.Dumps;

/// <summary>
/// A dump's types by their method tables. The DAC gives type arguments and interfaces only as text, so those are read from the
/// table itself, at offsets that are the same in .NET 8 to 11. DumpValueTests holds that on each of them.
/// </summary>
internal sealed class TypeTable(Dump dump)
{
    private const int InterfaceCount = 0x0e, ElementOrDictionaries = 0x30, InterfaceMap = 0x38, Nesting = 100;

    // A handle with this bit is a pointer type or a type parameter, and has no method table.
    private const ulong Described = 2;

    private readonly Dictionary<ulong, DumpedType?> _byTable = [];
    private int _depth;

    public DumpedType Unknown => field ??= Named("?");

    public static string Ranks(int rank) => rank <= 1 ? "[*]" : $"[{new string(',', Math.Min(rank, 32) - 1)}]";

    public DumpedType Named(string name) => new(dump) { Definition = new Definition("", name, null) };

    /// <summary>A type of the namespace System, such as "Int32".</summary>
    public DumpedType Core(string name) => Of(dump.Modules.Core.Find("System", name) ?? new Definition("System", name, null) { Module = dump.Modules.Core });

    /// <summary>It has a layout if it was loaded, and is not generic.</summary>
    public DumpedType Of(Definition definition) =>
        (definition.Arity == 0 ? At(definition.Module?.MethodTables.GetValueOrDefault(definition.Token) ?? 0) : null) ?? new(dump) { Definition = definition };

    public DumpedType? Of(ClrType? type) => At(type?.MethodTable ?? 0);

    /// <summary>Null where no object lies there. The collector marks an object in the low bits of its first word.</summary>
    public DumpedType? OfObject(ulong address) => At(dump.Read<ulong>(address) & ~7UL);

    public DumpedType? At(ulong table)
    {
        if (_byTable.TryGetValue(table, out var known)) return known;
        if (table == 0 || (table & Described) != 0 || _depth == Nesting || dump.Runtime.GetTypeByMethodTable(table) is not { } layout) return null;
        try
        {
            _depth++;
            return _byTable[table] = Read(layout);
        }
        finally
        {
            _depth--;
        }
    }

    /// <summary>Inherited ones too. An array lists only those that are not generic.</summary>
    public IEnumerable<DumpedType> InterfacesOf(DumpedType type)
    {
        var table = type.Layout!.MethodTable;
        var map = dump.Read<ulong>(table + InterfaceMap);
        return Enumerable.Range(0, dump.Read<ushort>(table + InterfaceCount)).Select(index => At(dump.Read<ulong>(map + (ulong)(index * Dump.Word)))).OfType<DumpedType>();
    }

    private DumpedType Read(ClrType layout)
    {
        var slot = dump.Read<ulong>(layout.MethodTable + ElementOrDictionaries);
        if (layout.IsArray)
        {
            // Its base size has a length and a lower bound for each dimension, unless it is a plain vector.
            var rank = (layout.StaticSize - (3 * Dump.Word)) / (2 * sizeof(int));
            var element = At(slot) ?? new(dump) { Element = Named(layout.Name?.Split('*')[0] ?? "?"), Suffix = "*" };
            return new(dump) { Layout = layout, Element = element, Suffix = rank == 0 ? "[]" : Ranks(rank) };
        }

        var module = dump.Modules.Of(layout.Module);
        if (module?.At(layout.MetadataToken) is not { } definition) return new(dump) { Layout = layout, Definition = Undescribed(layout, module) };
        if (definition.Arity == 0) return new(dump) { Layout = layout, Definition = definition };

        // Each generic level of a type has a dictionary that starts with its arguments. Their number lies just before the list of them.
        var own = dump.Read<ulong>(slot + (ulong)((dump.Read<ushort>(slot - 4) - 1) * Dump.Word));
        var arguments = definition.Parameters.Select((name, index) => At(dump.Read<ulong>(own + (ulong)(index * Dump.Word))) ?? Named(name));
        return new(dump) { Layout = layout, Definition = definition, Arguments = [.. arguments] };
    }

    private static Definition Undescribed(ClrType layout, DumpModule? module)
    {
        var name = layout.Name?.Replace('+', '.') ?? $"type_{layout.MethodTable:x}";
        var dot = name.Split('<')[0].LastIndexOf('.');
        return new(name[..Math.Max(dot, 0)], name[(dot + 1)..], null) { Module = module };
    }
}
