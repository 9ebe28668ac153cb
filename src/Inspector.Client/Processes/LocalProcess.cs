namespace Inspector.Client;

/// <summary>What can be told of a process from outside, without touching it. The defaults are for systems that do not tell.</summary>
internal abstract class LocalProcess(int pid)
{
    public int Pid => pid;

    public abstract string Name { get; }

    public abstract bool IsDotNet { get; }

    public virtual string CommandLine => "";

    public virtual string? OtherUser => null;

    public virtual int? ParentPid => null;

    public virtual Version? Runtime => null;

    public virtual bool IsNativeAot => false;

    public virtual bool IsSingleFile => false;

    public virtual bool IsStopped => false;

    /// <summary>Whether it is so new that its runtime may still be starting.</summary>
    public abstract bool IsYoung { get; }

    /// <summary>Whether the threads that answer us are waiting for a processor, a disk or the end of a dump, rather than stuck.</summary>
    public virtual bool IsWorkingForUs => false;

    /// <summary>The hook that it has loaded before. A second assembly of that name could not be loaded.</summary>
    public virtual string? LoadedHook => null;

    /// <summary>The same, where that file has been removed or replaced since.</summary>
    public virtual string? LostHook => null;

    /// <summary>The setting that has turned its diagnostics off, as NAME=value.</summary>
    public virtual string? DiagnosticsSwitch => null;

    /// <summary>The setting, as NAME=value, by which its runtime still waits for a diagnostics tool before it starts.</summary>
    public virtual string? PausedBy => null;

    /// <summary>Whether an update has removed the files of its runtime since it started.</summary>
    public virtual bool HasLostRuntime => false;

    /// <summary>Our way to the folder of its runtime's library. Null for a single-file app.</summary>
    public virtual string? RuntimeFolder => null;

    /// <summary>Null for a process that does not exist, or has exited.</summary>
    public static LocalProcess? Find(int pid) => OperatingSystem.IsLinux() ? LinuxProcess.Open(pid) : PortableProcess.Open(pid);

    public static IEnumerable<LocalProcess> All() =>
        (OperatingSystem.IsLinux() ? LinuxProcess.Pids() : PortableProcess.Pids()).Where(pid => pid != Environment.ProcessId).Order().Select(Find).OfType<LocalProcess>();

    /// <summary>Where its agent seems to listen. Only connecting proves it.</summary>
    public abstract IEnumerable<string> AgentEndpoints();

    /// <summary>Null unless it is so close to one of its limits that the agent could end it.</summary>
    public virtual Shortage? FindShortage(bool hasAgent) => null;

    /// <summary>Null where its runtime offers no diagnostics port.</summary>
    public abstract Task<DiagnosticsPort?> OpenDiagnosticsAsync(CancellationToken cancellation);

    /// <summary>False where it has a file system of its own that lacks this file.</summary>
    public virtual bool CanSee(string path) => true;

    /// <summary>Where it may be possible to leave files for it, by the paths that it knows, the best first.</summary>
    public virtual IEnumerable<string> WritableFolders => [];

    /// <summary>How much memory a dump could take from it: all that it can read, or only what it can write.</summary>
    public virtual long MappedBytes(bool writableOnly)
    {
        using var process = System.Diagnostics.Process.GetProcessById(pid);
        return Math.Max(process.PrivateMemorySize64, process.WorkingSet64);
    }

    public ProcessInfo Describe() => new()
    {
        Pid = Pid,
        Name = Name,
        Runtime = Runtime?.ToString() ?? (IsNativeAot ? "NativeAOT" : null),
        CommandLine = CommandLine,
        Endpoint = OtherUser is null ? AgentEndpoints().FirstOrDefault() : null,
        OtherUser = OtherUser,
    };

    public override string ToString() => $"{Name} ({Pid})";
}
