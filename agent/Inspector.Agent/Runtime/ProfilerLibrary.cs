using System.Reflection;
using System.Runtime.InteropServices;

namespace Inspector.Agent.Runtime;

/// <summary>The agent's side of Inspector.Native. Once attached it stays for the life of the process, as these statics do.</summary>
internal static unsafe class ProfilerLibrary
{
    private const int DataIncomplete = unchecked((int)0x80131351);

    private static readonly object Attaching = new();
    private static volatile nint _library;
    private static volatile string? _problem;

    /// <summary>Held around every call of an export: the library has no locks of its own.</summary>
    public static object OneAtATime { get; } = new();

    /// <summary>Null where the agent was shipped without a library for this system.</summary>
    public static string? Path { get; } = Find();

    public static bool IsBound => _library != 0;

    /// <summary>Whether it may be loaded. Its own runtime ends the process where it cannot reserve what it needs.</summary>
    public static bool HasRoom => !(ProcessLimits.AddressSpaceLeft() < Limits.ProfilerAddressBytes);

    /// <summary>Why it is not bound.</summary>
    public static string Problem => _problem ?? (Path is null ? "this build has no profiler library for this system" : "no client has attached the profiler library");

    /// <summary>Has the runtime attach the library, unless it has. Null once it is bound, or else why it is not, to follow "because". Never call it on an app's thread: it waits.</summary>
    public static string? Ensure()
    {
        if (IsBound) return null;
        if (Path is null) return Problem;
        if (!HasRoom) return _problem = "the process is too close to its limit of address space (ulimit -v) to load the profiler library";
        lock (Attaching)
        {
            // A client may have attached it, or an earlier try that we gave up waiting for.
            if (TryLoad(Path) is { } library && !TryBind(library)) Bind(OwnDiagnosticsPort.AttachProfiler(Path, AgentContract.ProfilerId));
            return IsBound ? null : Problem;
        }
    }

    /// <summary>Takes the outcome of an attach: null, or why it failed.</summary>
    public static void Bind(string? problem)
    {
        if (problem is not null || Path is null) _problem = problem;
        else if (TryLoad(Path) is { } library && !TryBind(library)) _problem = "the runtime did not start the profiler library";
    }

    /// <summary>The address of an export; 0 if there is none of that name, or the library is not bound. Call it under <see cref="OneAtATime"/>.</summary>
    public static nint Export(string name) => IsBound && NativeLibrary.TryGetExport(_library, name, out var export) ? export : 0;

    /// <summary>Whether the type of this plain static field is initialised; null where the runtime will not say.</summary>
    public static bool? IsInitialized(Type type, FieldInfo field)
    {
        var probe = (delegate* unmanaged<nint, int, int>)Export("inspector_probe_static");
        if (probe is null) return null;
        lock (OneAtATime) return probe(type.TypeHandle.Value, field.MetadataToken) switch { 0 => true, DataIncomplete => false, _ => null };
    }

    /// <summary>The word at what may be no address at all, or 0. Only once the library is bound.</summary>
    public static nint Peek(nint address)
    {
        if (address is >= 0 and < 0x10000) return 0;
        var peek = (delegate* unmanaged<nint, nint>)Export("inspector_peek");
        lock (OneAtATime) return peek(address);
    }

    private static nint? TryLoad(string path)
    {
        if (NativeLibrary.TryLoad(path, out var library)) return library;
        _problem = $"{path} could not be loaded";
        return null;
    }

    private static bool TryBind(nint library)
    {
        lock (OneAtATime)
        {
            if (NativeLibrary.TryGetExport(library, "inspector_version", out var version) && ((delegate* unmanaged<int>)version)() > 0) _library = library;
        }

        return IsBound;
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
