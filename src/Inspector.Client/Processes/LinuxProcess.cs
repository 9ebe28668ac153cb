using System.Globalization;

namespace Inspector.Client;

/// <summary>Reads /proc, so it finds a process whatever its TMPDIR, and can say why one cannot be reached.</summary>
internal sealed class LinuxProcess : LocalProcess
{
    private const int StateField = 0, ParentField = 1, ThreadsField = 17, StartField = 19;
    private const int TicksPerSecond = 100, YoungSeconds = 2;

    // The runtime starts its own threads before any of the app's.
    private const int FirstThreads = 12;

    private readonly ProcFolder _proc;
    private readonly string[] _stat;

    private LinuxProcess(int pid, ProcFolder proc, string[] stat) : base(pid) => (_proc, _stat) = (proc, stat);

    public override string Name => field ??= AppName.From(_proc.Link("exe")?.Replace(" (deleted)", "", StringComparison.Ordinal), _proc.Strings("cmdline")) ?? _proc.Text("comm").Trim();

    public override string CommandLine => string.Join(' ', _proc.Strings("cmdline").Select(word => word.Contains(' ') ? $"\"{word}\"" : word));

    // Thread names can be read whoever owns the process, and are there in a single-file app and with diagnostics off.
    public override bool IsDotNet => _stat[ThreadsField] != "1"
        && (_proc.Threads().Take(FirstThreads).Any(thread => thread.Text("comm").StartsWith(".NET ", StringComparison.Ordinal)) || _proc.Mapped("libcoreclr.so") is not null);

    public override string? OtherUser => _proc.EffectiveUser() is { } user && user != Posix.CurrentUser ? UserName(user) : null;

    public override int? ParentPid => int.Parse(_stat[ParentField], CultureInfo.InvariantCulture);

    public override Version? Runtime => field ??= _proc.Mapped("libcoreclr.so") is { } library
        ? RuntimeImage.VersionOf(_proc.Reach(library))
        : IsNativeAot ? null : RuntimeImage.VersionOf(_proc.Path("exe"));

    public override bool IsNativeAot => _proc.Mapped("libcoreclr.so") is null && RuntimeImage.IsNativeAot(_proc.Path("exe"));

    public override bool IsSingleFile => IsDotNet && !_proc.Text("maps").Contains("/libcoreclr.so", StringComparison.Ordinal);

    // The state is read again, since the dump may have ended meanwhile.
    public override bool IsStopped => _proc.Stat() is ["T" or "t", ..] && !IsBeingDumped && _proc.Stat() is ["T" or "t", ..];

    public override bool IsYoung =>
        double.TryParse(new ProcFolder("/proc").Text("uptime").Split(' ')[0], CultureInfo.InvariantCulture, out var uptime)
        && uptime - (double.Parse(_stat[StartField], CultureInfo.InvariantCulture) / TicksPerSecond) < YoungSeconds;

    // A thread without a name of its own has that of the one that made it, which for the hook's is the diagnostics thread.
    public override bool IsWorkingForUs => IsBeingDumped || _proc.Threads().Any(thread =>
        thread.Stat() is ["R" or "D", ..] && thread.Text("comm") is var name && (name.StartsWith("Inspector", StringComparison.Ordinal) || name.StartsWith(".NET EventPipe", StringComparison.Ordinal)));

    public override string? LoadedHook => _proc.Mapped(AgentContract.HookFile);

    public override string? LostHook => _proc.Mapped(AgentContract.HookFile, deleted: true);

    public override string? DiagnosticsSwitch =>
        _proc.Strings("environ").FirstOrDefault(setting => setting.Contains("_EnableDiagnostics", StringComparison.Ordinal) && setting.Split('_', 2)[1] is "EnableDiagnostics=0" or "EnableDiagnostics_IPC=0");

    // The pause comes before the runtime makes its finalizer's thread.
    public override string? PausedBy => _proc.Strings("environ").FirstOrDefault(Pauses) is { } setting && !_proc.Threads().Any(thread => thread.Text("comm").StartsWith(".NET Finalizer", StringComparison.Ordinal)) ? setting : null;

    public override bool HasLostRuntime => _proc.Mapped("libcoreclr.so", deleted: true) is not null;

    public override string? RuntimeFolder => _proc.Mapped("libcoreclr.so") is { } library ? Path.GetDirectoryName(_proc.Reach(library)) : null;

    public override IEnumerable<string> WritableFolders =>
        _proc.Strings("environ").Where(setting => setting.StartsWith("TMPDIR=/", StringComparison.Ordinal)).Select(setting => setting["TMPDIR=".Length..].TrimEnd('/')).Concat(["/tmp", "/var/tmp"]).Distinct();

    // The runtime has a child of its own stop it and write the dump.
    private bool IsBeingDumped => _proc.Status("TracerPid") is [var tracer] && Open(int.Parse(tracer, CultureInfo.InvariantCulture))?.ParentPid == Pid;

    public static LinuxProcess? Open(int pid)
    {
        var proc = new ProcFolder("/proc/" + pid.ToString(CultureInfo.InvariantCulture));
        return proc.Stat() is { Length: > StartField } stat && stat[StateField] is not ("Z" or "X") ? new LinuxProcess(pid, proc, stat) : null;
    }

    public static IEnumerable<int> Pids() =>
        Directory.EnumerateDirectories("/proc").Select(folder => int.TryParse(Path.GetFileName(folder), CultureInfo.InvariantCulture, out var pid) ? pid : 0).Where(pid => pid > 0);

    public override IEnumerable<string> AgentEndpoints() => _proc.ListeningSockets(name => EndpointNames.AgentOf(name) is not null);

    public override Task<DiagnosticsPort?> OpenDiagnosticsAsync(CancellationToken cancellation) =>
        _proc.ListeningSockets(name => name.StartsWith("dotnet-diagnostic-", StringComparison.Ordinal)).FirstOrDefault() is { } socket
            ? DiagnosticsPort.AtAsync(socket, cancellation)
            : Task.FromResult<DiagnosticsPort?>(null);

    public override Shortage? FindShortage(bool hasAgent) => new Headroom(_proc, new ProcFolder(""), hasAgent).FindShortage(Pid);

    public override bool CanSee(string path) => File.Exists(_proc.Reach(path));

    public override long MappedBytes(bool writableOnly) => _proc.Text("maps").Split('\n').Select(line => line.Split('-', ' ') is [var from, var to, ..] && line[(from.Length + to.Length + 2)..] is ['r', var writes, ..] && (writes == 'w' || !writableOnly)
        ? (long)(Convert.ToUInt64(to, 16) - Convert.ToUInt64(from, 16))
        : 0).Sum();

    // A port that the runtime connects to suspends it unless told not to, and the default port only if told to.
    private static bool Pauses(string setting) => setting.Split('=', 2) is [var name, var value] && name.Split('_', 2) switch
    {
        ["DOTNET" or "COMPlus", "DefaultDiagnosticPortSuspend"] => value.Trim('0').Length > 0,
        ["DOTNET" or "COMPlus", "DiagnosticPorts"] => value.Split(';', StringSplitOptions.RemoveEmptyEntries).Any(port => !port.Split(',').Skip(1).Contains("nosuspend", StringComparer.OrdinalIgnoreCase)),
        _ => false,
    };

    private static string UserName(uint user)
    {
        var id = user.ToString(CultureInfo.InvariantCulture);
        return new ProcFolder("/etc").Text("passwd").Split('\n').Select(line => line.Split(':')).FirstOrDefault(entry => entry.Length > 2 && entry[2] == id)?[0] ?? "#" + id;
    }
}
