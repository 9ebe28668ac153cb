namespace Inspector.Native.Heap;

/// <summary>The stretches of memory that have objects, from the lists that the collector describes for debuggers.</summary>
internal static unsafe class Regions
{
    public const int Frozen = 5;

    private const int Oldest = 2, Pinned = 4, MostHeaps = 4096;

    // The words of a region's record.
    private const int Allocated = 0, Reserved = 2, First = 4, Flags = 5, Next = 6, IsFrozen = 1;

    /// <summary>Leaves them in order of address, and leaves none if anything is not as expected.</summary>
    public static void Read(HeapPass* pass, SafeMemory memory)
    {
        pass->RegionCount = 0;
        var isSound = pass->Layout.Generations != 0;
        for (var i = 0; isSound && i < HeapCount(pass); i++) isSound = ReadHeap(pass, HeapAt(pass, i, memory), memory);
        if (isSound) Sort(pass->Regions, pass->RegionCount);
        for (var i = 1; isSound && i < pass->RegionCount; i++) isSound = pass->Regions[i - 1].End <= pass->Regions[i].Start;
        if (!isSound || Around(pass, *(nint*)pass->Landmark) is null) pass->RegionCount = 0;
    }

    public static int HeapCount(HeapPass* pass) => pass->Layout.Heaps == 0 ? 1 : Math.Min(*(int*)pass->Layout.HeapCount, MostHeaps);

    /// <summary>What the layout's places count from.</summary>
    public static nint HeapAt(HeapPass* pass, int index, SafeMemory memory) => pass->Layout.Heaps == 0 ? 0 : memory.Word(*(nint*)pass->Layout.Heaps + (index * sizeof(nint)));

    /// <summary>Null outside the heap.</summary>
    public static Region* Around(HeapPass* pass, nint address) => Around(pass->Regions, pass->RegionCount, address);

    public static Region* Around(Region* sorted, int count, nint address)
    {
        for (int low = 0, high = count - 1; low <= high;)
        {
            var middle = (low + high) >>> 1;
            if (address < sorted[middle].Start) high = middle - 1;
            else if (address >= sorted[middle].End) low = middle + 1;
            else return sorted + middle;
        }

        return null;
    }

    // Shell's, because the framework's sort runs a static constructor and allocates.
    public static void Sort(Region* regions, int count)
    {
        for (var gap = count / 2; gap > 0; gap = gap == 2 ? 1 : gap * 5 / 11)
        {
            for (var i = gap; i < count; i++)
            {
                var (moved, at) = (regions[i], i);
                for (; at >= gap && regions[at - gap].Start > moved.Start; at -= gap) regions[at] = regions[at - gap];
                regions[at] = moved;
            }
        }
    }

    // A collector with segments has the young generations at the end of the oldest one's list.
    private static bool ReadHeap(HeapPass* pass, nint heap, SafeMemory memory)
    {
        var layout = &pass->Layout;
        var newest = memory.Word(heap + layout->Newest);
        for (var generation = layout->HasRegions != 0 ? 0 : Oldest; generation <= Pinned; generation++)
        {
            for (var region = memory.Word(heap + layout->Generations + (generation * layout->GenerationBytes) + layout->FirstRegion); region != 0; region = Field(region, Next))
            {
                var (start, end) = (Field(region, First), region == newest ? memory.Word(heap + layout->NewestEnd) : Field(region, Allocated));
                if (start == 0 || end < start || end > Field(region, Reserved) || pass->RegionCount == pass->RegionRoom) return false;
                pass->Regions[pass->RegionCount++] = new Region { Start = start, End = end, Generation = (Field(region, Flags) & IsFrozen) != 0 ? Frozen : generation };
            }
        }

        return newest != 0;

        nint Field(nint region, int index) => memory.Word(region + (index * sizeof(nint)));
    }
}
