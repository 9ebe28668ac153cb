using System.Runtime.InteropServices;

namespace Inspector.Native;

/// <summary>What the agent calls. Each export returns the runtime's HRESULT and decides nothing.</summary>
internal static class Exports
{
    [UnmanagedCallersOnly(EntryPoint = "inspector_probe_static")]
    public static int ProbeStatic(nint type, int field) => ProfilerThread.Run(() => ProfilerInfo.ProbeStatic(type, field));
}
