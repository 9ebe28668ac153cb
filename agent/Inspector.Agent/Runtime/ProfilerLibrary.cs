using System.Reflection;
using System.Runtime.InteropServices;

namespace Inspector.Agent.Runtime;

/// <summary>The agent's side of Inspector.Native. Only the runtime can attach it, so a client does that and then says so.</summary>
internal static unsafe class ProfilerLibrary
{
    private const int DataIncomplete = unchecked((int)0x80131351);

    private static readonly object OneAtATime = new();
    private static delegate* unmanaged<nint, int, int> _probeStatic;
    private static string? _problem;

    /// <summary>Null where the agent was shipped without a library for this system.</summary>
    public static string? Path { get; } = Find();

    public static bool IsBound => _probeStatic is not null;

    /// <summary>Why it is not bound.</summary>
    public static string Problem => _problem ?? (Path is null ? "this build has no profiler library for this system" : "no client has attached the profiler library");

    public static void Bind(string? problem)
    {
        if (problem is not null || Path is null)
            _problem = problem;
        else if (NativeLibrary.TryLoad(Path, out var library) && NativeLibrary.TryGetExport(library, "inspector_probe_static", out var export))
            _probeStatic = (delegate* unmanaged<nint, int, int>)export;
        else
            _problem = $"{Path} could not be loaded";
    }

    /// <summary>Whether the type of this plain static field is initialised; null where the runtime will not say.</summary>
    public static bool? IsInitialized(Type type, FieldInfo field)
    {
        if (!IsBound) return null;
        lock (OneAtATime) return _probeStatic(type.TypeHandle.Value, field.MetadataToken) switch { 0 => true, DataIncomplete => false, _ => null };
    }

    private static string? Find()
    {
        var (system, extension) = OperatingSystem.IsWindows() ? ("win", "dll") : OperatingSystem.IsMacOS() ? ("osx", "dylib") : ("linux", "so");
        if (RuntimeInformation.RuntimeIdentifier.Contains("musl", StringComparison.Ordinal)) system += "-musl";
        var folder = System.IO.Path.GetDirectoryName(typeof(ProfilerLibrary).Assembly.Location);
        var path = System.IO.Path.Join(folder, $"{system}-{RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant()}", "Inspector.Native." + extension);
        return File.Exists(path) ? path : null;
    }
}
