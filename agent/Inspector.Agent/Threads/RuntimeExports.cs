using System.Runtime.InteropServices;

namespace Inspector.Agent.Threads;

/// <summary>The data that the runtime exports for debuggers.</summary>
internal static class RuntimeExports
{
    /// <summary>0 if it has no such export.</summary>
    public static nint Find(string name)
    {
        // A single-file app has the runtime in its executable.
        var file = OperatingSystem.IsWindows() ? "coreclr.dll" : OperatingSystem.IsMacOS() ? "libcoreclr.dylib" : "libcoreclr.so";
        var library = NativeLibrary.GetMainProgramHandle();
        if (NativeLibrary.TryGetExport(library, name, out var export)) return export;
        return NativeLibrary.TryLoad(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), file), out library) && NativeLibrary.TryGetExport(library, name, out export) ? export : 0;
    }
}
