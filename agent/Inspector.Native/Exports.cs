using System.Runtime.InteropServices;

namespace Inspector.Native;

/// <summary>What the agent calls, one call at a time. Each export returns the runtime's HRESULT and decides nothing.</summary>
internal static unsafe class Exports
{
    /// <summary>Not an HRESULT, but <see cref="ProfilerInfo.Version"/>.</summary>
    [UnmanagedCallersOnly(EntryPoint = "inspector_version")]
    public static int Version() => ProfilerInfo.Version;

    [UnmanagedCallersOnly(EntryPoint = "inspector_probe_static")]
    public static int ProbeStatic(nint type, int field)
    {
        var arguments = stackalloc nint[] { type, field };
        return ProfilerThread.Run(&Probe, arguments);

        [UnmanagedCallersOnly]
        static nint Probe(void* given) => ProfilerInfo.ProbeStatic(((nint*)given)[0], (int)((nint*)given)[1]);
    }
}
