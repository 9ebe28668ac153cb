using System.Runtime.CompilerServices;

namespace Inspector.Native.Heap;

/// <summary>Counts the objects of each type, and writes the graph meanwhile if one is asked for.</summary>
internal unsafe struct TypeSurvey
{
    private const int TooManyTypes = unchecked((int)0x8007007A), BufferBytes = 64 * 1024;

    private Survey* _survey;
    private GraphWriter* _writer;
    private Region _region;
    private bool _isFull;

    public static int Run(Survey* survey) => Objects.WhileSuspended(&survey->Pass, &Count);

    private static int Count(HeapPass* pass, SafeMemory memory)
    {
        var survey = (Survey*)pass;
        var buffer = stackalloc byte[survey->Graph is null ? 0 : BufferBytes];
        var writer = new GraphWriter(survey->Graph, buffer, BufferBytes);
        var walk = new TypeSurvey { _survey = survey, _writer = survey->Graph is null ? null : &writer };
        if (survey->Graph is not null)
        {
            if (pass->RegionCount == 0) return HResult.NoInterface;
            GlobalRoots.Write(pass, survey->Graph, &writer, memory);
            if (ThreadRoots.Write(pass, survey->Graph, &writer, memory) is < 0 and var refused) return refused;
        }

        var result = Objects.Each(pass, &Visit, &walk);
        if (survey->Graph is not null) writer.Flush();
        if (walk._isFull) result = TooManyTypes;

        // An object keeps its type from being unloaded until the agent has named that.
        for (var record = survey->Types; record < survey->Types + survey->TypeCount; record++)
        {
            record->Sample = result < 0 ? 0 : Handles.Hold(record->Sample);
            if (result >= 0 && record->Sample == 0) result = HResult.Failed;
        }

        return result;
    }

    private static bool Visit(nint address, void* state)
    {
        var walk = (TypeSurvey*)state;
        var type = Objects.TypeOf(address);
        Objects.ReadAhead(address);
        var index = IndexOf(walk->_survey, type, address);
        if (index < 0)
        {
            walk->_isFull = true;
            return false;
        }

        if (address < walk->_region.Start || address >= walk->_region.End)
        {
            var region = Regions.Around(&walk->_survey->Pass, address);
            walk->_region = region is null ? new Region { Generation = Regions.Frozen } : *region;
        }

        var size = Objects.SizeOf(address, type);
        var record = walk->_survey->Types + index;
        record->Count[walk->_region.Generation]++;
        record->Bytes[walk->_region.Generation] += size;
        if (walk->_writer is null) return true;

        // Literals and the like, which are never collected.
        if (walk->_region.Generation == Regions.Frozen) walk->_writer->Root(RootKind.Runtime, 0, 0, address);
        return walk->_writer->Object(index, address, type, size);
    }

    // The slots are a hash table of indexes plus one, with more than twice the room of the types.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int IndexOf(Survey* survey, nint type, nint sample)
    {
        for (var slot = (uint)((ulong)type >> 3); ; slot++)
        {
            var place = survey->Slots + (slot & (survey->SlotCount - 1));
            if (*place == 0)
            {
                if (survey->TypeCount == survey->TypeRoom) return -1;
                (survey->Types[survey->TypeCount].Type, survey->Types[survey->TypeCount].Sample) = (type, sample);
                *place = ++survey->TypeCount;
            }

            if (survey->Types[*place - 1].Type == type) return *place - 1;
        }
    }
}
