using System.Runtime.InteropServices;
using Inspector.Agent.Heap.Walks;
using Inspector.Agent.Threads;
using static Inspector.Agent.Runtime.ProfilerLibrary;

namespace Inspector.Agent.Heap.Graphs;

/// <summary>Where the runtime keeps its roots, learned from a handle and a thread of our own once the profiler library is bound.</summary>
internal static class RootTables
{
    // A segment of handles is aligned to its size. Its header has two bytes and a number for each kind of handle, then the next segment and its table.
    private const int SegmentBytes = 1 << 16, TypeLists = 1920, FewestTypes = 12, MostTypes = 16;

    // The record of a thread's statics points back to the thread from here.
    private const int LocalsThread = 24, ThreadWords = 512;

    private static readonly Lazy<GraphQuery?> Learned = new(Learn);

    /// <summary>Null where the live process can give a graph. The message follows "because".</summary>
    public static Failure? Shortcoming =>
        Environment.Version.Major < 9 ? new(ErrorCode.Unsupported, $".NET {Environment.Version.Major} does not tell where its statics lie")
        : RuntimeInformation.ProcessArchitecture != Architecture.X64 ? new(ErrorCode.Unsupported, "the agent reads stacks only on x64")
        : Learned.Value is null || !StaticTables.AreKnown ? new(ErrorCode.Unsupported, $"the agent does not know how this build of .NET {Environment.Version} keeps them")
        : null;

    /// <summary>A query with the runtime's part filled in. Only where there is no shortcoming.</summary>
    public static GraphQuery Query => Learned.Value!.Value;

    private static GraphQuery? Learn()
    {
        if (GcDescription.Layout.Generations == 0 || RuntimeThreads.Layout is not { } threads) return null;
        var thread = SampledLayout.NativeOf(Thread.CurrentThread);
        var query = new GraphQuery
        {
            HandleMap = GcDescription.HandleMap,
            HandleTypes = CountHandleTypes(),
            ObjectArray = typeof(object[]).TypeHandle.Value,
            ThreadId = threads.Id,
            ThreadObject = threads.Exposed,
            ThreadLocals = Enumerable.Range(1, ThreadWords).Select(i => i * nint.Size).FirstOrDefault(offset => IsLocals(Peek(thread + offset), thread)),
        };
        return query is { HandleTypes: not 0, ThreadLocals: not 0 } ? query : null;
    }

    private static bool IsLocals(nint record, nint thread) => Peek(record + LocalsThread) == thread && Peek(Peek(record + nint.Size)) == typeof(object[]).TypeHandle.Value;

    // A table starts with a number for each kind, and then its first segment.
    private static unsafe int CountHandleTypes()
    {
        var table = Peek(Peek(Peek(Peek(GcDescription.HandleMap))));
        for (var count = FewestTypes; count <= MostTypes; count++)
        {
            var segment = Peek(table + (((4 * count) + 7) & ~7));
            if ((segment & (SegmentBytes - 1)) == 0 && Peek(segment + TypeLists) != 0 && *(nint*)(segment + TypeLists + (6 * count) + nint.Size) == table) return count;
        }

        return 0;
    }
}
