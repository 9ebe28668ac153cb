using System.Runtime.InteropServices;

namespace Inspector.Native.Threads;

/// <summary>From a return address to the IL that made the call. These calls take the runtime's locks, so none is made in a suspension.</summary>
internal static unsafe class ILOffsets
{
    public const int Unknown = -1;

    private const int GetFunctionFromIP3Slot = 88, GetNativeCodeStartAddressesSlot = 90, GetILToNativeMapping3Slot = 91, GetCodeInfo4Slot = 92;
    private const int Versions = 64, Regions = 2;

    public static int Of(nint address)
    {
        var info = ProfilerInfo.Self;
        nint function, rejit;
        if (((delegate* unmanaged<void*, nint, nint*, nint*, int>)(*info)[GetFunctionFromIP3Slot])(info, address, &function, &rejit) < 0) return Unknown;

        // A method has code for each tier that it has reached, and each has a map of its own.
        var starts = stackalloc nint[Versions];
        var regions = stackalloc Region[Regions];
        uint versions, count;
        if (((delegate* unmanaged<void*, nint, nint, uint, uint*, nint*, int>)(*info)[GetNativeCodeStartAddressesSlot])(info, function, rejit, Versions, &versions, starts) < 0) return Unknown;
        for (var version = 0; version < versions && version < Versions; version++)
        {
            if (((delegate* unmanaged<void*, nint, uint, uint*, Region*, int>)(*info)[GetCodeInfo4Slot])(info, starts[version], Regions, &count, regions) < 0) continue;
            nuint before = 0;
            for (var i = 0; i < count && i < Regions; before += regions[i++].Bytes)
            {
                var into = (nuint)(address - regions[i].Start);
                if (into <= regions[i].Bytes) return At(starts[version], (uint)(before + (into > 0 ? into - 1 : 0)));
            }
        }

        return Unknown;
    }

    // The last statement that starts at or before the place. Prologs and epilogs have negative offsets, and are no statements.
    private static int At(nint start, uint place)
    {
        var info = ProfilerInfo.Self;
        var read = (delegate* unmanaged<void*, nint, uint, uint*, Mapping*, int>)(*info)[GetILToNativeMapping3Slot];
        uint room = 0, count = 0;
        if (read(info, start, 0, &room, null) < 0 || room == 0) return Unknown;

        var map = (Mapping*)TryAllocate(room * (nuint)sizeof(Mapping));
        if (map is null) return Unknown;
        var (offset, nearest) = (Unknown, 0u);
        if (read(info, start, room, &count, map) >= 0)
        {
            for (var i = 0; i < count && i < room; i++)
            {
                if (map[i].Offset >= 0 && map[i].Start <= place && map[i].Start >= nearest) (offset, nearest) = (map[i].Offset, map[i].Start);
            }
        }

        NativeMemory.Free(map);
        return offset;
    }

    private static void* TryAllocate(nuint bytes)
    {
        try
        {
            return NativeMemory.Alloc(bytes);
        }
        catch (OutOfMemoryException)
        {
            return null;
        }
    }

    private readonly record struct Region(nint Start, nuint Bytes);

    private readonly record struct Mapping(int Offset, uint Start, uint End);
}
