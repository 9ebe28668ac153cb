using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.Diagnostics.Runtime;

namespace Inspector.Analysis.Dumps;

/// <summary>Finds where static fields lie.</summary>
internal sealed class Statics(Dump dump)
{
    private ClrAppDomain Domain => dump.Runtime.AppDomains[0];

    public bool KnowsGenerics => dump.Modules.Major > 8;

    /// <summary>The instantiations of generic types that have references among their statics.</summary>
    public List<DumpedType> Instantiations => field ??= KnowsGenerics ? [.. FindInstantiations()] : [];

    /// <summary>The runtime keeps static references in arrays of objects, on the pinned heap.</summary>
    public List<ClrObject> Tables => field ??= [.. dump.Runtime.Heap.Segments.Where(segment => segment.Kind == GCSegmentKind.Pinned).SelectMany(segment => segment.EnumerateObjects()).Where(found => found.Type?.Name == "System.Object[]")];

    public static IEnumerable<DumpedField> Of(DumpedType type) => type.Layout is not { } layout ? [] : layout.StaticFields.Concat<ClrField>(layout.ThreadStaticFields).OrderBy(field => field.Token)
        .Select(field => new DumpedField(type, field)).Where(field => !field.Attributes.HasFlag(FieldAttributes.HasFieldRVA));

    /// <summary>The DAC of .NET 8 finds only those that lie with their module, which those of generic, emitted and unloadable types do not.</summary>
    public bool CanFind(DumpedType type) => KnowsGenerics || !(type.Definition?.Arity > 0 || type.Module?.Clr.IsDynamic == true || type.Layout?.IsCollectible == true);

    /// <summary>0 where it has no place yet. That of a struct holds a reference to its box.</summary>
    public ulong AddressOf(DumpedField field, ClrThread? thread = null) => field.Clr switch
    {
        _ when !CanFind(field.Owner) => 0,
        ClrStaticField shared when dump.Modules.Major == 8 && field.Owner.Definition?.MethodNames.Contains(".cctor") == false => InModule(shared),
        ClrStaticField shared => shared.GetAddress(Domain),
        ClrThreadStaticField own when thread is not null => own.GetAddress(thread),
        _ => 0,
    };

    public Value Read(DumpedField field, ClrThread? thread = null)
    {
        if (field.Clr is ClrThreadStaticField && thread is null) return Leaf.Unreadable("one value per thread");
        var address = AddressOf(field, thread);
        if (address == 0) return Leaf.Unreadable("not initialised");
        if (field.IsReference) return Value.At(dump, dump.Read<ulong>(address));
        if (!field.IsStruct) return Value.Inline(field.Type, address);
        return Value.At(dump, dump.Read<ulong>(address)) is { Type: { } type } box ? Value.Inline(type, box.Address) : Leaf.Unreadable("not initialised");
    }

    /// <summary>Of a type of the core library. Null where there is no such field.</summary>
    public Value Read(string space, string type, string name, ClrThread? thread = null) =>
        dump.Modules.Core.Find(space, type) is { } definition && Of(dump.Types.Of(definition)).FirstOrDefault(field => field.Name == name) is { } found ? Read(found, thread) : default;

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "get_ModuleInfo")]
    private static extern Microsoft.Diagnostics.Runtime.AbstractDac.ClrModuleInfo InfoOf(ClrModule module);

    // .NET 8 may never mark a type without a static constructor as initialised, and ClrMD then gives no address. A module's id is the
    // block that holds its primitive statics, and whose fifth word points to its references. DumpHeapTests holds that.
    private ulong InModule(ClrStaticField field) =>
        InfoOf(field.ContainingType.Module).Id is var block && (field.IsPrimitive ? block : dump.Read<ulong>(block + (4 * Dump.Word))) is not 0 and var start ? start + (ulong)field.Offset : 0;

    // The DAC lists no instantiations. From .NET 9 on, a type's statics are described by three words in a loader heap:
    // where its references lie, where its other values lie, and its method table. A pointer's low bit is a flag.
    private IEnumerable<DumpedType> FindInstantiations()
    {
        var tables = Tables.ConvertAll(table => (Start: table.Address, End: table.Address + table.Size));
        var (low, high) = (tables.Select(table => table.Start).DefaultIfEmpty().Min(), tables.Select(table => table.End).DefaultIfEmpty().Max());
        HashSet<ulong> seen = [];
        foreach (var range in dump.Runtime.EnumerateClrNativeHeaps().Where(heap => heap.Kind is NativeHeapKind.HighFrequencyHeap or NativeHeapKind.LowFrequencyHeap).Select(heap => heap.MemoryRange))
        {
            for (var at = range.Start; at < range.End && dump.Has(at); at += Dump.Word)
            {
                var slot = dump.Read<ulong>(at) & ~1UL;
                if (slot < low || slot >= high || !tables.Exists(table => slot > table.Start && slot < table.End)) continue;
                var table = dump.Read<ulong>(at + (2 * Dump.Word));
                if (seen.Add(table) && dump.Types.At(table) is { Arguments.Count: > 0 } type) yield return type;
            }
        }
    }
}
