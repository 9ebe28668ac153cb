using System.Runtime.InteropServices;

namespace Inspector.Native;

/// <summary>ICorProfilerCallback11, asking for no events. Ids and slots are those of the runtime's corprof.idl.</summary>
internal static unsafe class ProfilerCallback
{
    private const int Slots = 98, InitializeForAttachSlot = 80, GetReJitParametersSlot = 84, ReJitErrorSlot = 86, LoadAsNotificationOnlySlot = 97;

    private static readonly Guid[] Ids =
    [
        ComObject.UnknownId,
        new("176FBED1-A55C-4796-98CA-A9DA0EF883E7"),
        new("8A8CC829-CCF2-49FE-BBAE-0F022228071A"),
        new("4FD2ED52-7731-4B8D-9469-03D2CC3086C5"),
        new("7B63B2E3-107D-4D48-B2F6-F61E229470D2"),
        new("8DFBA405-8C9F-45F8-BFFA-83B14CEF78B5"),
        new("FC13DF4B-4448-4F4F-950C-BA8D19D00C36"),
        new("F76A2DBA-1D52-4539-866C-2AA518F9EFC3"),
        new("5BED9B15-C079-4D47-BFE2-215A140C07E0"),
        new("27583EC3-C8F5-482F-8052-194B8CE4705A"),
        new("CEC5B60E-C69C-495F-87F6-84D28EE16FFB"),
        new("42350846-AAED-47F7-B128-FD0C98881CDE"),
    ];

    public static bool Implements(Guid id) => Ids.AsSpan().Contains(id);

    public static void* Create()
    {
        var callback = ComObject.Create(Slots, &QueryInterface);
        (*callback)[InitializeForAttachSlot] = (delegate* unmanaged<void*, void***, void*, uint, int>)&InitializeForAttach;
        (*callback)[LoadAsNotificationOnlySlot] = (delegate* unmanaged<void*, int*, int>)&LoadAsNotificationOnly;
        return callback;
    }

    /// <summary>A second instance, which takes the main slot so that it may replace IL.</summary>
    public static void* CreateMain()
    {
        var callback = ComObject.Create(Slots, &QueryInterface);
        (*callback)[InitializeForAttachSlot] = (delegate* unmanaged<void*, void***, void*, uint, int>)&InitializeMain;
        (*callback)[GetReJitParametersSlot] = (delegate* unmanaged<void*, nint, int, void***, int>)&ReJit.GetParameters;
        (*callback)[ReJitErrorSlot] = (delegate* unmanaged<void*, nint, int, nint, int, int>)&ReJit.OnError;
        (*callback)[LoadAsNotificationOnlySlot] = (delegate* unmanaged<void*, int*, int>)&LoadAsMain;
        return callback;
    }

    [UnmanagedCallersOnly]
    private static int InitializeMain(void* self, void*** unknown, void* data, uint dataBytes) => ReJit.Adopt(unknown);

    [UnmanagedCallersOnly]
    private static int LoadAsMain(void* self, int* notificationOnly)
    {
        *notificationOnly = 0;
        return HResult.Ok;
    }

    [UnmanagedCallersOnly]
    private static int QueryInterface(void* self, Guid* id, void** result) => ComObject.Answer(self, Implements(*id), result);

    [UnmanagedCallersOnly]
    private static int InitializeForAttach(void* self, void*** unknown, void* data, uint dataBytes) => ProfilerInfo.Adopt(unknown);

    // Leaves the process's one main profiler slot to whoever else wants it.
    [UnmanagedCallersOnly]
    private static int LoadAsNotificationOnly(void* self, int* notificationOnly)
    {
        *notificationOnly = 1;
        return HResult.Ok;
    }
}
