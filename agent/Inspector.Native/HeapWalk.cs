using System.Runtime.InteropServices;

namespace Inspector.Native;

/// <summary>Which objects to take. The agent has the same layout.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct Rule
{
    /// <summary>A type. The rule holds for every instantiation of its definition, and for their subclasses.</summary>
    public nint Sample;

    /// <summary>The offset of a reference that must not be null, and to whose target the flags belong. Negative for the object itself.</summary>
    public int Through;

    /// <summary>The offset of 32 flags, none of which may be in the mask.</summary>
    public int Flags;

    public int Mask;

    // Filled in here.
    public int Token;
    public nint Module;
}

/// <summary>A request and its answer. The agent has the same layout.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct Search
{
    public Rule* Rules;

    /// <summary>A weak handle. If it has been cleared, nothing is taken.</summary>
    public nint Sentinel;

    /// <summary>Receives a strong handle for each object.</summary>
    public nint* Found;

    public int RuleCount;
    public int Capacity;
    public int Count;

    /// <summary>How many more matched than there was room for.</summary>
    public int Omitted;

    public long Visited;
    public long Pause;
}

/// <summary>Goes over every object while the runtime is suspended, and makes handles for those that match.</summary>
internal static unsafe class HeapWalk
{
    /// <summary>S_FALSE: a collection came between, so the caller should try again.</summary>
    private const int Collected = 1;

    private const int GetClassIdInfo2Slot = 41, CreateHandleSlot = 108, GetObjectIdFromHandleSlot = 110, EnumerateObjectsSlot = 114;
    private const int StrongHandle = 2, CachedTypes = 1 << 12, NoRule = -1;

    public static int Find(Search* search)
    {
        if (ProfilerInfo.Version < 15) return HResult.NoInterface;
        for (var rule = search->Rules; rule < search->Rules + search->RuleCount; rule++)
        {
            if (Describe(rule->Sample, &rule->Module, &rule->Token, null) is < 0 and var unknown) return unknown;
        }

        var cache = stackalloc Verdict[CachedTypes];
        var walk = new Walk { Search = search, Cache = cache };
        var result = Suspension.Begin();
        if (result < 0) return result;
        result = WhileSuspended(&walk);
        search->Pause = Suspension.End();
        return result;
    }

    private static int WhileSuspended(Walk* walk)
    {
        var info = ProfilerInfo.Self;
        var search = walk->Search;
        nint sentinel;
        var result = ((delegate* unmanaged<void*, nint, nint*, int>)(*info)[GetObjectIdFromHandleSlot])(info, search->Sentinel, &sentinel);
        if (result < 0) return result;
        if (sentinel == 0) return Collected;

        result = ((delegate* unmanaged<void*, delegate* unmanaged<nint, Walk*, int>, Walk*, int>)(*info)[EnumerateObjectsSlot])(info, &Visit, walk);
        var addresses = search->Count;
        for (search->Count = 0; result >= 0 && search->Count < addresses; search->Count += result >= 0 ? 1 : 0)
        {
            var place = search->Found + search->Count;
            result = ((delegate* unmanaged<void*, nint, int, nint*, int>)(*info)[CreateHandleSlot])(info, *place, StrongHandle, place);
        }

        return result;
    }

    [UnmanagedCallersOnly]
    private static int Visit(nint address, Walk* walk)
    {
        var search = walk->Search;
        search->Visited++;
        var type = *(nint*)address & ~3;
        var verdict = walk->Cache + (((nuint)type >> 3) & (CachedTypes - 1));
        if (verdict->Type != type) *verdict = new Verdict { Type = type, Rule = RuleFor(type, search) };
        if (verdict->Rule == NoRule) return 1;

        var rule = search->Rules + verdict->Rule;
        var subject = rule->Through < 0 ? address : *(nint*)(address + sizeof(nint) + rule->Through);
        if (subject == 0 || (rule->Mask != 0 && (*(int*)(subject + sizeof(nint) + rule->Flags) & rule->Mask) != 0)) return 1;

        if (search->Count < search->Capacity) search->Found[search->Count++] = address;
        else search->Omitted++;
        return 1;
    }

    // An array has no definition, and ends the loop at once.
    private static int RuleFor(nint type, Search* search)
    {
        nint module, parent;
        int token;
        for (; type != 0 && Describe(type, &module, &token, &parent) >= 0; type = parent)
        {
            for (var i = 0; i < search->RuleCount; i++)
            {
                if (search->Rules[i].Module == module && search->Rules[i].Token == token) return i;
            }
        }

        return NoRule;
    }

    private static int Describe(nint type, nint* module, int* token, nint* parent)
    {
        var info = ProfilerInfo.Self;
        return ((delegate* unmanaged<void*, nint, nint*, int*, nint*, uint, uint*, nint*, int>)(*info)[GetClassIdInfo2Slot])(info, type, module, token, parent, 0, null, null);
    }

    private struct Walk
    {
        public Search* Search;
        public Verdict* Cache;
    }

    private struct Verdict
    {
        public nint Type;
        public int Rule;
    }
}
