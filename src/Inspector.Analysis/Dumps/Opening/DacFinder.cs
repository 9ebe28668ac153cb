using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Microsoft.Diagnostics.Runtime;

namespace Inspector.Analysis.Dumps;

/// <summary>
/// Finds the DAC of a dump's very build of the runtime. It is native code that the tool runs, and whoever made the dump chose the
/// paths in it. So a path from the dump is never loaded from: only one that the user gave, or one of <see cref="TrustedRuntimes"/>.
/// </summary>
internal sealed class DacFinder(string dump, ClrInfo clr)
{
    // A build id lies in a note near the file's start.
    private const int NoteBytes = 16 * 1024;

    public static string DacName { get; } = Library("mscordaccore");

    /// <summary>Such as 8.0.31. Only a full dump has the runtime's version stamp; in another, the runtime's path may tell.</summary>
    public Version? Release => clr.Version.Major > 0
        ? new Version(clr.Version.Major, clr.Version.Minor, clr.IsSingleFile ? clr.Version.Build : clr.Version.Build / 100)
        : RuntimeImage.InstalledVersionOf(clr.ModuleInfo.FileName);

    private string RuntimeName => Release is { } release ? $".NET {release}" : "its runtime";

    /// <summary>The folders that have the framework of this DAC: its own, and that of a runtime package.</summary>
    public static IEnumerable<string> LibrariesBeside(string dac)
    {
        var folder = Path.GetDirectoryName(dac)!;
        return [folder, .. TrustedRuntimes.Below(Path.GetFullPath(Path.Combine(folder, "..", "lib")))];
    }

    public async Task<string> FindAsync(DumpOptions options)
    {
        if (options.Dac is { } given) return Given(Path.GetFullPath(Directory.Exists(given) ? Path.Combine(given, DacName) : given));
        if (TrustedRuntimes.Folders().Where(folder => File.Exists(Path.Combine(folder, Library("coreclr")))).Select(folder => Path.Combine(folder, DacName)).FirstOrDefault(Fits) is { } installed) return installed;

        var key = SymbolKey();
        if (key is not null && SymbolServer.Kept(key) is { } kept && Fits(kept)) return kept;
        if (key is not null && options.SymbolServer is { } server) return await SymbolServer.DownloadAsync(server, key, Fits).ConfigureAwait(false);

        var named = Path.Combine(Path.GetDirectoryName(clr.ModuleInfo.FileName) ?? "", DacName);
        throw InspectorException.Unreachable($"{dump} needs the DAC of {RuntimeName}, which no .NET installation here has. " + (Symbols.WholeFile.ExistsLocally(named) && Fits(named)
            ? $"The dump points to one, which Inspector would run as code; if you trust it, add --dac {named}"
            : $"Give that runtime's {DacName} with --dac, or download it with --symbol-server {SymbolServer.Microsoft}"));
    }

    private static string Library(string name) => OperatingSystem.IsWindows() ? name + ".dll" : $"lib{name}.{(OperatingSystem.IsMacOS() ? "dylib" : "so")}";

    private static bool HasId(string path, ImmutableArray<byte> id) => !id.IsDefaultOrEmpty && RuntimeImage.Head(path, NoteBytes).IndexOf(id.AsSpan()) >= 0;

    private string Given(string path) => !File.Exists(path) ? throw InspectorException.Unreachable($"There is no DAC at {path}.")
        : Fits(path) ? path
        : throw InspectorException.Unreachable($"{path} is not the DAC of {RuntimeName}, in the build that {dump} has. Take {DacName} from the folder of the runtime that the app ran on.");

    // A single-file app records its DAC's id. Otherwise the runtime beside the DAC tells, and for a DAC by itself, its version if the dump has one.
    private bool Fits(string dac)
    {
        if (!File.Exists(dac)) return false;
        if (clr.IsSingleFile && !OperatingSystem.IsWindows())
            return clr.DebuggingLibraries.Any(library => library is { Kind: DebugLibraryKind.Dac, ArchivedUnder: SymbolProperties.Self } && HasId(dac, library.IndexBuildId));

        var runtime = Path.Combine(Path.GetDirectoryName(dac)!, Library("coreclr"));
        if (!clr.BuildId.IsDefaultOrEmpty && File.Exists(runtime)) return HasId(runtime, clr.BuildId);
        return RuntimeImage.VersionOf(dac) is { } version && (Release ?? version) == version;
    }

    // As the Simple Symbol Query Protocol files it.
    private string? SymbolKey() => RuntimeInformation.IsOSPlatform(OSPlatform.Windows) ? $"{clr.IndexTimeStamp:X8}{clr.IndexFileSize:x}"
        : clr.BuildId.IsDefaultOrEmpty ? null
        : $"{(OperatingSystem.IsMacOS() ? "mach-uuid" : "elf-buildid")}-coreclr-{Convert.ToHexStringLower(clr.BuildId.AsSpan())}";
}
