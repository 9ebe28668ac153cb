using System.Runtime.InteropServices;

namespace Inspector.Agent.Runtime;

/// <summary>The data that the runtime exports for debuggers.</summary>
internal static class RuntimeExports
{
    private const int DebuggerGlobals = 400;

    /// <summary>The addresses of the runtime's globals, which come without their names. Only once the profiler library is bound.</summary>
    public static IEnumerable<nint> Globals() => Find("g_dacTable") is var table ? Enumerable.Range(0, table == 0 ? 0 : DebuggerGlobals).Select(i => ProfilerLibrary.Peek(table + (i * nint.Size))) : [];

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
