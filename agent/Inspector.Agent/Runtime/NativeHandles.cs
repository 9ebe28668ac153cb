using System.Runtime.InteropServices;

namespace Inspector.Agent.Runtime;

/// <summary>The strong handles that the profiler library makes while the app is stopped. 0 stands for null.</summary>
internal static class NativeHandles
{
    public static object? Target(nint handle) => handle == 0 ? null : GCHandle.FromIntPtr(handle).Target;

    public static void Free(params ReadOnlySpan<nint> handles)
    {
        foreach (var handle in handles)
        {
            if (handle != 0) GCHandle.FromIntPtr(handle).Free();
        }
    }
}
