using Inspector.Native.Threads;

namespace Inspector.Native.Heap;

/// <summary>Stands in for the profiler API's walk, which .NET 8 lacks. Objects lie end to end, but for free space and what threads have been given to allocate from.</summary>
internal static unsafe class RegionWalk
{
    private const int ParentType = 2, SmallestObject = 24;

    public static int Each(HeapPass* pass, delegate*<nint, void*, bool> visit, void* state)
    {
        if (pass->RegionCount == 0 || pass->Layout.ThreadAllocation == 0) return HResult.NoInterface;
        var gaps = new Gaps { Pass = pass, All = pass->Regions + pass->RegionCount };
        if (ManagedThreads.Each(&AddGap, &gaps) is < 0 and var refused) return refused;
        Regions.Sort(gaps.All, gaps.Count);

        for (var region = pass->Regions; region < pass->Regions + pass->RegionCount; region++)
        {
            for (var address = region->Start; address < region->End;)
            {
                var type = Objects.TypeOf(address);
                if (type == 0)
                {
                    // A gap starts with a zero, but its last word can be anything. So one that no thread owns, as after a native thread's end, cannot be crossed.
                    var gap = Regions.Around(gaps.All, gaps.Count, address);
                    if (gap is null) return HResult.Unexpected;
                    address = gap->End;
                    continue;
                }

                // Free space poses as an array without a base type.
                if ((*(int*)type >= 0 || ((nint*)type)[ParentType] != 0) && !visit(address, state)) return HResult.Ok;
                address += (nint)(Objects.SizeOf(address, type) + 7) & ~7;
            }
        }

        return HResult.Ok;
    }

    // The collector keeps room for one more object past the limit that it tells the thread.
    private static void AddGap(nint thread, void* state)
    {
        var gaps = (Gaps*)state;
        var context = (nint*)(thread + gaps->Pass->Layout.ThreadAllocation);
        if (context[0] != 0 && gaps->Pass->RegionCount + gaps->Count < gaps->Pass->RegionRoom) gaps->All[gaps->Count++] = new Region { Start = context[0], End = context[1] + SmallestObject };
    }

    private struct Gaps
    {
        public HeapPass* Pass;
        public Region* All;
        public int Count;
    }
}
