namespace Inspector.Native;

/// <summary>The one way from an address to a reference. Only while the runtime is suspended, and only for an address read meanwhile.</summary>
internal static unsafe class Handles
{
    private const int CreateHandleSlot = 108, StrongHandle = 2;

    /// <summary>A strong handle, which the agent reads as a GCHandle. 0 for null, and where the runtime has no room for one.</summary>
    public static nint Hold(nint instance)
    {
        var info = ProfilerInfo.Self;
        nint handle;
        return instance != 0 && ((delegate* unmanaged<void*, nint, int, nint*, int>)(*info)[CreateHandleSlot])(info, instance, StrongHandle, &handle) >= 0 ? handle : 0;
    }
}
