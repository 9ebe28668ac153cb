namespace Inspector.Native.Heap;

/// <summary>Makes handles for the objects that match, before the runtime resumes.</summary>
internal unsafe struct ObjectSearch
{
    private const int GetClassIdInfo2Slot = 41;
    private const int CachedTypes = 1 << 12, NoRule = -1, Listed = -2;

    private Search* _search;
    private Verdict* _cache;

    public static int Run(Search* search)
    {
        for (var rule = search->Rules; rule < search->Rules + search->RuleCount; rule++)
        {
            if (Describe(rule->Sample, &rule->Module, &rule->Token, null) is < 0 and var unknown) return unknown;
        }

        return Objects.WhileSuspended(&search->Pass, &Take);
    }

    private static int Take(HeapPass* pass, SafeMemory memory)
    {
        var search = (Search*)pass;
        var cache = stackalloc Verdict[CachedTypes];
        var walk = new ObjectSearch { _search = search, _cache = cache };
        var result = Objects.Each(pass, &Visit, &walk);
        for (var i = 0; i < search->Count; i++)
        {
            search->Found[i] = result < 0 ? 0 : Handles.Hold(search->Found[i]);
            if (result >= 0 && search->Found[i] == 0) result = HResult.Failed;
        }

        return result;
    }

    private static bool Visit(nint address, void* state)
    {
        var search = ((ObjectSearch*)state)->_search;
        var type = Objects.TypeOf(address);
        Objects.ReadAhead(address);
        search->Pass.Visited++;
        var verdict = ((ObjectSearch*)state)->_cache + (((nuint)type >> 3) & (CachedTypes - 1));
        if (verdict->Type != type) *verdict = new Verdict { Type = type, Rule = IsListed(type, search) ? Listed : RuleFor(type, search) };
        if (verdict->Rule == NoRule || (verdict->Rule != Listed && !Holds(search->Rules + verdict->Rule, address))) return true;

        if (search->Count < search->Capacity) search->Found[search->Count++] = address;
        else search->Omitted++;
        return true;
    }

    private static bool Holds(Rule* rule, nint address)
    {
        var subject = rule->Through < 0 ? address : *(nint*)(address + sizeof(nint) + rule->Through);
        return subject != 0 && (rule->Mask == 0 || (*(int*)(subject + sizeof(nint) + rule->Flags) & rule->Mask) == 0);
    }

    private static bool IsListed(nint type, Search* search)
    {
        var (low, high) = (0, search->TypeCount);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            if (search->Types[middle] < type) low = middle + 1;
            else high = middle;
        }

        return low < search->TypeCount && search->Types[low] == type;
    }

    // An array has no definition, and ends the loop at once.
    private static int RuleFor(nint type, Search* search)
    {
        nint module, parent;
        int token;
        for (; search->RuleCount > 0 && type != 0 && Describe(type, &module, &token, &parent) >= 0; type = parent)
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

    private struct Verdict
    {
        public nint Type;
        public int Rule;
    }
}
