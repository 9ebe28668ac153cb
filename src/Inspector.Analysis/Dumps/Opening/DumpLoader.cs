using System.Runtime.InteropServices;
using Inspector.Analysis.Symbols;
using Microsoft.Diagnostics.Runtime;

namespace Inspector.Analysis.Dumps;

/// <summary>Finds a dump's runtime, and starts the DAC that can read it.</summary>
internal static class DumpLoader
{
    public static async Task<Dump> LoadAsync(string path, DumpOptions options, TimeSpan? paused)
    {
        var images = new LocalImages();
        DataTarget? target = null;
        try
        {
            target = Load(path, images, searchAll: false);
            CheckMachine(path, target.DataReader);
            if (target.ClrVersions.IsEmpty)
            {
                // A single-file app has its runtime in the executable, which takes a slower search.
                target.Dispose();
                target = Load(path, images, searchAll: true);
            }

            var clr = target.ClrVersions.FirstOrDefault() ?? throw InspectorException.Unreachable($"{path} is a dump of a process without a .NET runtime, or of one compiled with NativeAOT. Open it in a native debugger.");
            var finder = new DacFinder(path, clr);
            if (finder.Release?.Major < Obstacles.OldestRuntime) throw TooOld(path);

            var dac = await finder.FindAsync(options).ConfigureAwait(false);
            images.Folders = [Path.GetDirectoryName(Path.GetFullPath(path))!, .. DacFinder.LibrariesBeside(dac)];
            var dump = new Dump(Path.GetFullPath(path), Start(path, clr, dac), images, paused);
            if (dump.Modules.Major is > 0 and < Obstacles.OldestRuntime) throw TooOld(path);
            target = null;
            return dump;
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw InspectorException.Unreachable($"{path} cannot be read, and may be damaged: {error.Message}");
        }
        finally
        {
            target?.Dispose();
        }
    }

    /// <summary>What ClrMD and the metadata reader throw over memory that is missing or makes no sense.</summary>
    public static bool IsDamage(Exception error) => WholeFile.IsUnreadable(error) || error is ClrDiagnosticsException or NotSupportedException or NotImplementedException or KeyNotFoundException or NullReferenceException or OutOfMemoryException;

    private static DataTarget Load(string path, LocalImages images, bool searchAll) =>
        DataTarget.LoadDump(path, new DataTargetOptions { FileLocator = images, SymbolPaths = [], ForceCompleteRuntimeEnumeration = searchAll, UseLockFreeMemoryMapReader = true });

    private static InspectorException TooOld(string path) =>
        InspectorException.Unreachable($"{path} is a dump of a .NET that is too old: Inspector needs .NET {Obstacles.OldestRuntime} or later. Open it with dotnet-dump.");

    private static ClrRuntime Start(string path, ClrInfo clr, string dac)
    {
        try
        {
            return clr.CreateRuntime(dac, ignoreMismatch: true);
        }
        catch (Exception error) when (IsDamage(error) || error is DllNotFoundException)
        {
            throw InspectorException.Unreachable($"{dac} cannot read {path}: it is of another build or system, or the dump is damaged. {error.Message}");
        }
    }

    private static void CheckMachine(string path, IDataReader memory)
    {
        if (memory.PointerSize != Dump.Word) throw InspectorException.Unreachable($"{path} is a dump of a 32-bit process, which Inspector cannot read. Open it with dotnet-dump.");
        if (!RuntimeInformation.IsOSPlatform(memory.TargetPlatform) || memory.Architecture != RuntimeInformation.ProcessArchitecture)
            throw InspectorException.Unreachable($"{path} was written on {memory.TargetPlatform} {memory.Architecture}, and its runtime's DAC runs only there. Open it on such a machine.");
    }
}
