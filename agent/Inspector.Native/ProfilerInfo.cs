namespace Inspector.Native;

/// <summary>The calls into ICorProfilerInfo2. Make them on <see cref="ProfilerThread"/>.</summary>
internal static unsafe class ProfilerInfo
{
    private const int GetClassIdInfoSlot = 14, GetModuleInfoSlot = 20, GetAssemblyInfoSlot = 26, GetAppDomainStaticAddressSlot = 50;
    private static void*** _info;

    public static int Adopt(void*** unknown)
    {
        var id = new Guid("CC0935CD-A518-487D-B0BB-A93214E65478");
        void*** info;
        var result = ((delegate* unmanaged<void*, Guid*, void****, int>)(*unknown)[0])(unknown, &id, &info);
        if (result == HResult.Ok) _info = info;
        return result;
    }

    /// <summary>S_OK if the static has a home, CORPROF_E_DATAINCOMPLETE if its type is not initialised. Runs nothing.</summary>
    public static int ProbeStatic(nint type, int field)
    {
        var info = _info;
        if (info is null) return HResult.NotAttached;

        nint module, assembly, domain, address;
        int token;
        var result = ((delegate* unmanaged<void*, nint, nint*, int*, int>)(*info)[GetClassIdInfoSlot])(info, type, &module, &token);
        if (result < 0) return result;
        result = ((delegate* unmanaged<void*, nint, nint*, uint, uint*, char*, nint*, int>)(*info)[GetModuleInfoSlot])(info, module, null, 0, null, null, &assembly);
        if (result < 0) return result;
        result = ((delegate* unmanaged<void*, nint, uint, uint*, char*, nint*, nint*, int>)(*info)[GetAssemblyInfoSlot])(info, assembly, 0, null, null, &domain, null);
        if (result < 0) return result;
        return ((delegate* unmanaged<void*, nint, int, nint, nint*, int>)(*info)[GetAppDomainStaticAddressSlot])(info, type, field, domain, &address);
    }
}
