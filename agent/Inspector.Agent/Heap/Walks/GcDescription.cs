using System.Runtime;
using Inspector.Agent.Runtime;
using Inspector.Agent.Threads;
using static Inspector.Agent.Runtime.ProfilerLibrary;

namespace Inspector.Agent.Heap.Walks;

/// <summary>
/// The collector's description of itself for debuggers: a version, two sizes, and the addresses of its variables, to which
/// later versions only add. Read once the profiler library is bound. HeapMatrixTests holds it on each runtime and collector.
/// </summary>
internal static class GcDescription
{
    private const int LastRuntime = 11, LastVersion = 2, AllGenerations = 5, Oldest = 2;

    // Words of the description.
    private const int GenerationBytes = 1, GenerationCount = 2, Generations = 6, OldestGeneration = 7, State = 9, Newest = 10, NewestEnd = 15, Finalizers = 18;
    private const int HeapCount = 22, Heaps = 23, Handles = 29, HeapFields = 30, GenerationFields = 31;

    // Entries of its lists of offsets, in which -1 is a field that this collector lacks.
    private const int HeapNewestEnd = 0, HeapNewest = 1, HeapFinalizers = 2, HeapGenerations = 18, FirstRegion = 1, GenerationStart = 2;

    private static readonly Lazy<nint> Description = new(Find);
    private static readonly Lazy<GcLayout> Learned = new(Learn);

    public static GcLayout Layout => Learned.Value;

    /// <summary>0 where the collector is not known.</summary>
    public static nint HandleMap => Description.Value == 0 ? 0 : Word(Description.Value, Handles);

    private static nint Find() => Environment.Is64BitProcess && Environment.Version.Major <= LastRuntime ? RuntimeExports.Globals().Select(Peek).FirstOrDefault(IsDescription) : 0;

    private static bool IsDescription(nint at) =>
        Word(at, GenerationCount) == AllGenerations && (byte)Peek(at) is > 0 and <= LastVersion && Word(at, GenerationBytes) is > 64 and < 4096 && Number(Word(at, OldestGeneration), 0) == Oldest;

    private static GcLayout Learn()
    {
        if (Description.Value is not (not 0 and var at)) return default;
        var layout = new GcLayout
        {
            State = Word(at, State),
            GenerationBytes = (int)Word(at, GenerationBytes),
            FirstRegion = Number(Word(at, GenerationFields), FirstRegion),
            HasRegions = Number(Word(at, GenerationFields), GenerationStart) < 0 ? 1 : 0,
            ThreadAllocation = Environment.Version.Major == 8 ? FindAllocation() : 0,
        };
        if (layout.FirstRegion <= 0 || layout.FirstRegion >= layout.GenerationBytes || Number(layout.State, 0) is < 0 or > 2) return default;
        if (!GCSettings.IsServerGC) return layout with { Generations = Word(at, Generations), Newest = Word(at, Newest), NewestEnd = Word(at, NewestEnd), Finalizers = Word(at, Finalizers) };

        var fields = Word(at, HeapFields);
        layout = layout with { Heaps = Word(at, Heaps), HeapCount = Word(at, HeapCount) };
        return Peek(layout.Heaps) == 0 || Number(layout.HeapCount, 0) <= 0
            ? default
            : layout with { Generations = Number(fields, HeapGenerations), Newest = Number(fields, HeapNewest), NewestEnd = Number(fields, HeapNewestEnd), Finalizers = Number(fields, HeapFinalizers) };
    }

    // The thread will allocate next at the end of the object that it has just made, unless a collection has come between.
    private static unsafe int FindAllocation()
    {
        const int Tries = 100, ThreadWords = 32, SmallestObject = 24;
        var thread = (nint*)SampledLayout.NativeOf(Thread.CurrentThread);
        for (var tries = 0; tries < Tries && thread is not null; tries++)
        {
            fixed (byte* data = &ObjectLayout.DataOf(new object()))
            {
                for (var i = 1; i < ThreadWords; i++)
                {
                    if (thread[i] == (nint)data - nint.Size + SmallestObject && thread[i + 1] >= thread[i]) return i * nint.Size;
                }
            }
        }

        return 0;
    }

    private static nint Word(nint start, int index) => Peek(start + (index * nint.Size));

    private static int Number(nint start, int index) => start + (index * sizeof(int)) is var at ? (int)(Peek(at & ~7) >> (8 * (int)(at & 4))) : 0;
}
