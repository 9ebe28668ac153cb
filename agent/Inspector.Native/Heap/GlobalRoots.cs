namespace Inspector.Native.Heap;

/// <summary>Statics, handles and the finalizers' queue. The profiler API tells roots only during a collection that it watches, so these are read from the collector's tables.</summary>
internal static unsafe class GlobalRoots
{
    private const int SegmentBytes = 1 << 16, HeaderBytes = 4096, Blocks = 120, HandlesPerBlock = 64, BlockTypes = 1560, BlockData = 1680, TypeLists = 1920, MostTables = 4096;
    private const int Strong = 2, Pinned = 3, Counted = 5, Dependent = 6, AsyncPinned = 7, Sized = 8;

    // The queue is one array, cut into parts by a list of their ends. The two after the generations' hold what is ready.
    private const int ReadyStart = 4, ReadyEnd = 6;

    public static void Write(HeapPass* pass, GraphQuery* query, GraphWriter* writer, SafeMemory memory)
    {
        if (query->Subject != 0) writer->Subject(*(nint*)query->Subject);
        for (var i = 0; i < query->StaticCount; i++)
        {
            // The low bit says that the type's initialiser has not finished.
            if ((*query->Statics[i] & ~1) is not 0 and var first) writer->Statics(RootKind.Static, i + 1, 0, first, 0);
        }

        for (var i = 0; i < Regions.HeapCount(pass); i++)
        {
            var ends = memory.Word(Regions.HeapAt(pass, i, memory) + pass->Layout.Finalizers);
            var last = (nint*)memory.Word(ends + (ReadyEnd * sizeof(nint)));
            for (var entry = (nint*)memory.Word(ends + (ReadyStart * sizeof(nint))); entry is not null && entry < last; entry++) writer->Root(RootKind.Finalizer, 0, 0, *entry);
        }

        // Nothing tells how many tables there are. Each of a table's segments points back to it, which the words after the last table do not.
        var tables = memory.Word(memory.Word(memory.Word(query->HandleMap)));
        var next = TypeLists + (6 * query->HandleTypes);
        for (var i = 0; i < MostTables; i++)
        {
            var table = memory.Word(tables + (i * sizeof(nint)));
            var segment = memory.Word(table + (((4 * query->HandleTypes) + 7) & ~7));
            if ((segment & (SegmentBytes - 1)) != 0 || memory.Word(segment + TypeLists) == 0 || *(nint*)(segment + next + sizeof(nint)) != table) return;
            for (; segment != 0; segment = *(nint*)(segment + next)) WriteSegment((byte*)segment, writer);
        }
    }

    // A free handle is null.
    private static void WriteSegment(byte* segment, GraphWriter* writer)
    {
        var handles = (nint*)(segment + HeaderBytes);
        for (var block = 0; block < Blocks; block++)
        {
            var type = segment[BlockTypes + block];
            for (var i = 0; i < HandlesPerBlock && type is Strong or Pinned or Counted or Dependent or AsyncPinned or Sized; i++)
            {
                if (handles[(block * HandlesPerBlock) + i] is not 0 and var held)
                {
                    if (type != Dependent) writer->Root(type is Pinned or AsyncPinned ? RootKind.PinnedHandle : RootKind.Handle, 0, 0, held);
                    else if (segment[BlockData + block] < Blocks && handles[(segment[BlockData + block] * HandlesPerBlock) + i] is not 0 and var value) writer->Dependent(held, value);
                }
            }
        }
    }
}
