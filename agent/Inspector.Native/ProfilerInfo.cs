namespace Inspector.Native;

/// <summary>The runtime's ICorProfilerInfo. Ids and slots are those of its corprof.idl. Make the calls on <see cref="ProfilerThread"/>.</summary>
internal static unsafe class ProfilerInfo
{
    private const int GetClassIdInfoSlot = 14, SetEventMaskSlot = 16, GetModuleInfoSlot = 20, GetAssemblyInfoSlot = 26, GetAppDomainStaticAddressSlot = 50;
    private const uint EnableStackSnapshot = 0x10000000;

    /// <summary>The newest interface that the runtime gives, which begins with the slots of all older ones. Null until the library is attached.</summary>
    public static void*** Self { get; private set; }

    /// <summary>The number in that interface's name: 14 on .NET 8, and 15 from .NET 9 on. 0 until the library is attached.</summary>
    public static int Version { get; private set; }

    public static int Adopt(void*** unknown)
    {
        if (!TryAdopt(unknown, 15, new("B446462D-BD22-41DD-872D-DC714C49EB56")) && !TryAdopt(unknown, 14, new("F460E352-D76D-4FE9-835F-F6AF9D6E862D"))) return HResult.NoInterface;

        // This asks for no events. A refusal shows when a stack is asked for, and costs the other calls nothing.
        _ = ((delegate* unmanaged<void*, uint, int>)(*Self)[SetEventMaskSlot])(Self, EnableStackSnapshot);
        return HResult.Ok;
    }

    /// <summary>S_OK if the static has a home, CORPROF_E_DATAINCOMPLETE if its type is not initialised. Runs nothing.</summary>
    public static int ProbeStatic(nint type, int field)
    {
        var info = Self;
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

    private static bool TryAdopt(void*** unknown, int version, Guid id)
    {
        void*** info;
        if (((delegate* unmanaged<void*, Guid*, void****, int>)(*unknown)[0])(unknown, &id, &info) != HResult.Ok) return false;
        Self = info;
        Version = version;
        return true;
    }
}
