using System.Runtime.CompilerServices;
using Inspector.Agent.Runtime;
using static Inspector.Agent.Runtime.ProfilerLibrary;

namespace Inspector.Agent.Heap.Graphs;

/// <summary>
/// Lists the loaded types that have statics, without loading any. From .NET 9 on, a module has an array of its types by row and a
/// hash table of instantiations, which are found here by samples, and what a type knows of its statics lies below its auxiliary data.
/// </summary>
internal static unsafe class StaticTables
{
    private const int ModuleWords = 256, Buckets = 2, FirstBucket = 3, MostBuckets = 1 << 16, LongestChain = 1000;
    private const int MoreFlags = 8, HasStatics = 0x2, AuxiliaryData = 0x20, References = -24, Owner = -8, ThreadIndexes = -40;

    private static readonly Lazy<(int Definitions, int Instantiations)> Offsets = new(Learn);

    /// <summary>Only once the profiler library is bound.</summary>
    public static bool AreKnown => Offsets.Value is (not 0, not 0);

    /// <summary>Method tables. Some may be half loaded; those whose statics have a place are not. The caller keeps the module loaded.</summary>
    public static void AddTypesOf(nint module, List<nint> types)
    {
        // A part of the array: the next part, its entries, and their number.
        for (var part = (nint*)(module + Offsets.Value.Definitions); part is not null; part = (nint*)part[0])
        {
            for (var row = 0; row < (int)part[2]; row++) Add(((nint*)part[1])[row], types);
        }

        if (*(nint**)(module + Offsets.Value.Instantiations) is not (not null and var table)) return;
        var buckets = (nint*)table[Buckets];
        for (nint i = 0; i < buckets[0]; i++)
        {
            // An entry is a type and the next entry. A chain ends in an odd number.
            var entry = buckets[FirstBucket + i];
            for (var length = 0; entry != 0 && (entry & 1) == 0 && length < LongestChain; length++, entry = ((nint*)entry)[1]) Add(*(nint*)entry & ~1, types);
        }
    }

    /// <summary>Where the address of the type's first static reference is kept. That is 0 until its statics have a place.</summary>
    public static nint* ReferencesOf(nint type) => (nint*)(*(nint*)(type + AuxiliaryData) + References);

    /// <summary>The index of the type's references among a thread's statics. For a type that has no thread statics it is whatever lies there.</summary>
    public static int ThreadIndexOf(nint type)
    {
        const int PageBytes = 4096;
        var data = *(nint*)(type + AuxiliaryData);
        return (int)(((data & (PageBytes - 1)) + ThreadIndexes >= 0 ? *(nint*)(data + ThreadIndexes) : Peek(data + ThreadIndexes)) >> 32);
    }

    // The second bit marks a handle that is no method table.
    private static void Add(nint type, List<nint> types)
    {
        if (type != 0 && (type & 2) == 0 && (*(int*)(type + MoreFlags) & HasStatics) != 0 && *(nint*)(*(nint*)(type + AuxiliaryData) + Owner) == type) types.Add(type);
    }

    private static (int, int) Learn()
    {
        var (plain, generic) = (typeof(Sample), typeof(Sample<Sample>));
        var (module, row) = (NativeModules.AddressOf(plain.Module), plain.MetadataToken & 0xffffff);
        if (!IsPlaceOf(ref Sample.Field, plain) || !IsPlaceOf(ref Sample<Sample>.Field, generic)) return default;

        return (Find(at => Peek(Peek(at + nint.Size) + (row * nint.Size)) == plain.TypeHandle.Value && (int)Peek(at + (2 * nint.Size)) > row),
            Find(at => Peek(Peek(at)) == module && Has(Peek(Peek(at) + (Buckets * nint.Size)), generic.TypeHandle.Value)));

        int Find(Func<nint, bool> fits) => Enumerable.Range(1, ModuleWords).Select(i => i * nint.Size).FirstOrDefault(offset => fits(module + offset));
    }

    private static bool IsPlaceOf(ref object? field, Type type) => (Peek(Peek(type.TypeHandle.Value + AuxiliaryData) + References) & ~1) == (nint)Unsafe.AsPointer(ref field);

    private static bool Has(nint buckets, nint type)
    {
        var count = Peek(buckets);
        for (var i = 0; i < count && count <= MostBuckets; i++)
        {
            var entry = Peek(buckets + ((FirstBucket + i) * nint.Size));
            for (var length = 0; entry != 0 && (entry & 1) == 0 && length < LongestChain; length++, entry = Peek(entry + nint.Size))
            {
                if ((Peek(entry) & ~1) == type) return true;
            }
        }

        return false;
    }

    private sealed class Sample
    {
        public static object? Field;
    }

    private static class Sample<T>
    {
        public static object? Field;
    }
}
