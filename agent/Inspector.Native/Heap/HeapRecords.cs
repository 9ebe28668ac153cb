namespace Inspector.Native.Heap;

// The agent fills and reads these. Its Heap/NativeRecords.cs has the same fields in the same order, and says what they mean.
#pragma warning disable CS0649

internal unsafe struct HeapPass
{
    public GcLayout Layout;
    public nint Sentinel, Landmark;
    public Region* Regions;
    public int RegionRoom, RegionCount;
    public long Visited, PauseTicks;
}

internal struct GcLayout
{
    public nint State, Heaps, HeapCount;
    public nint Generations, Newest, NewestEnd, Finalizers;
    public int GenerationBytes, FirstRegion, HasRegions, ThreadAllocation;
}

internal struct Region
{
    public nint Start, End;
    public int Generation;
}

internal unsafe struct Search
{
    public HeapPass Pass;
    public Rule* Rules;
    public nint* Types;
    public nint* Found;
    public int RuleCount, TypeCount, Capacity, Count;
    public long Omitted;
}

internal struct Rule
{
    public nint Sample;
    public int Through, Flags, Mask, Token;
    public nint Module;
}

internal unsafe struct Survey
{
    public HeapPass Pass;
    public TypeRecord* Types;
    public int* Slots;
    public int TypeRoom, SlotCount, TypeCount;
    public GraphQuery* Graph;
}

internal unsafe struct TypeRecord
{
    public const int Generations = 6;

    public nint Type, Sample;
    public fixed long Count[Generations];
    public fixed long Bytes[Generations];
}

internal unsafe struct GraphQuery
{
    public nint File, Subject, HandleMap, ObjectArray;
    public long FileRoom;
    public nint** Statics;
    public StackOwner* Threads;
    public StackMethod* Methods;
    public int StaticCount, ThreadRoom, MethodRoom, HandleTypes, ThreadId, ThreadObject, ThreadLocals;
    public int ThreadCount, MethodCount, OmittedThreads, WriteFailed;
}

internal struct StackOwner
{
    public nint Thread;
    public int Id, SystemId;
}

internal struct StackMethod
{
    public nint Module;
    public int Token;
}
