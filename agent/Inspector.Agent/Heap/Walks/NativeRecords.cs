namespace Inspector.Agent.Heap.Walks;

// The profiler library's Heap/HeapRecords.cs has the same fields in the same order, which TwinTests holds.
#pragma warning disable CS0649

/// <summary>What every request starts with.</summary>
internal unsafe struct HeapPass
{
    public GcLayout Layout;

    /// <summary>Handles. Where the layout has no state, nothing is walked if the weak first has been cleared. The second's object must lie in a region.</summary>
    public nint Sentinel, Landmark;

    /// <summary>The library fills these, and leaves none where it cannot make sense of the collector's lists.</summary>
    public Region* Regions;
    public int RegionRoom, RegionCount;
    public long Visited, PauseTicks;
}

/// <summary>All zeros for a collector that the agent does not know.</summary>
internal struct GcLayout
{
    /// <summary>The addresses of the background collector's state and, for the server collector, of the pointer to its heaps and of their number.</summary>
    public nint State, Heaps, HeapCount;

    /// <summary>Offsets in a server heap, or else addresses: of the generations, of the region being allocated in and its true end, and of the finalizers' queue.</summary>
    public nint Generations, Newest, NewestEnd, Finalizers;

    /// <summary>A generation's size and the offset of its list. Without regions, the lists do not tell the young generations from the old.</summary>
    public int GenerationBytes, FirstRegion, HasRegions;

    /// <summary>On .NET 8: the offset in the runtime's thread of where it will allocate next, which its limit follows.</summary>
    public int ThreadAllocation;
}

internal struct Region
{
    public nint Start, End;
    public int Generation;
}

/// <summary>Takes the objects that a rule holds for, and those of the listed method tables, which are in order.</summary>
internal unsafe struct Search
{
    public HeapPass Pass;
    public Rule* Rules;
    public nint* Types;

    /// <summary>Receives a strong handle, or 0, for each.</summary>
    public nint* Found;
    public int RuleCount, TypeCount, Capacity, Count;
    public long Omitted;
}

/// <summary>See <see cref="HeapRule"/>. The library fills in the token and the module.</summary>
internal struct Rule
{
    public nint Sample;
    public int Through, Flags, Mask, Token;
    public nint Module;
}

/// <summary>The types and the slots start as zeros. The number of slots is a power of two, and over twice the room for types.</summary>
internal unsafe struct Survey
{
    public HeapPass Pass;
    public TypeRecord* Types;
    public int* Slots;
    public int TypeRoom, SlotCount, TypeCount;

    /// <summary>Null for a census.</summary>
    public GraphQuery* Graph;
}

internal unsafe struct TypeRecord
{
    public const int Generations = 6, Frozen = 5;

    /// <summary>A method table, and a strong handle on one of its objects or 0.</summary>
    public nint Type, Sample;
    public fixed long Count[Generations];
    public fixed long Bytes[Generations];

    public void Add(TypeRecord more)
    {
        for (var i = 0; i < Generations; i++) (Count[i], Bytes[i]) = (Count[i] + more.Count[i], Bytes[i] + more.Bytes[i]);
    }

    public readonly Tally Sum()
    {
        long count = 0, bytes = 0;
        for (var i = 0; i < Generations; i++) (count, bytes) = (count + Count[i], bytes + Bytes[i]);
        return new Tally { Count = count, Bytes = bytes };
    }
}

/// <summary>In the stream, the owners from 1 on are the statics and then the threads. A stack root's detail counts the methods from 1.</summary>
internal unsafe struct GraphQuery
{
    /// <summary>The system's handle of the file, a handle on the subject or 0, the collector's map of handle tables, and the method table of object[].</summary>
    public nint File, Subject, HandleMap, ObjectArray;

    /// <summary>The bytes that may still be written. The system ends a process that writes past its limit.</summary>
    public long FileRoom;

    /// <summary>For each type with statics, where the runtime keeps the address of their first reference.</summary>
    public nint** Statics;
    public StackOwner* Threads;
    public StackMethod* Methods;

    /// <summary>The last four are how many kinds of handle there are, and offsets in the runtime's thread: its id, the handle of its Thread, and the record of its statics.</summary>
    public int StaticCount, ThreadRoom, MethodRoom, HandleTypes, ThreadId, ThreadObject, ThreadLocals;
    public int ThreadCount, MethodCount, OmittedThreads, WriteFailed;
}

internal struct StackOwner
{
    /// <summary>A strong handle, or 0.</summary>
    public nint Thread;
    public int Id, SystemId;
}

internal struct StackMethod
{
    public nint Module;
    public int Token;
}
