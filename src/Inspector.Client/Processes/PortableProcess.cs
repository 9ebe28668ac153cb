using System.ComponentModel;
using System.Diagnostics;
using Microsoft.Diagnostics.NETCore.Client;

namespace Inspector.Client;

/// <summary>Windows and macOS, where a process is known by its diagnostics port in our own temporary folder.</summary>
internal sealed class PortableProcess : LocalProcess
{
    private const string WindowsPipes = @"\\.\pipe\";
    private static readonly TimeSpan Youth = TimeSpan.FromSeconds(2);

    private readonly DateTime? _started;

    private PortableProcess(Process process) : base(process.Id)
    {
        Name = process.ProcessName;
        _started = Ask(() => (DateTime?)process.StartTime);
    }

    public override string Name { get; }

    public override bool IsDotNet => DiagnosticsClient.GetPublishedProcesses().Contains(Pid) || Module(RuntimeLibrary) is not null;

    public override string? OtherUser => _started is null ? "another user" : null;

    public override Version? Runtime => Module(RuntimeLibrary) is { } library ? RuntimeImage.VersionOf(library) : null;

    public override bool IsYoung => DateTime.Now - _started < Youth;

    public override string? LoadedHook => Module(AgentContract.HookFile);

    private static string RuntimeLibrary => OperatingSystem.IsWindows() ? "coreclr.dll" : "libcoreclr.dylib";

    public static PortableProcess? Open(int pid) => Ask(() =>
    {
        using var process = Process.GetProcessById(pid);
        return new PortableProcess(process);
    });

    public static IEnumerable<int> Pids() => DiagnosticsClient.GetPublishedProcesses();

    public override IEnumerable<string> AgentEndpoints() => OperatingSystem.IsWindows()
        ? Directory.GetFiles(WindowsPipes).Select(pipe => pipe[WindowsPipes.Length..]).Where(name => EndpointNames.AgentOf(name) == Pid)
        : EndpointNames.OwnSockets().Where(socket => EndpointNames.AgentOf(Path.GetFileName(socket)) == Pid);

    public override Task<DiagnosticsPort?> OpenDiagnosticsAsync(CancellationToken cancellation) =>
        Task.FromResult(DiagnosticsClient.GetPublishedProcesses().Contains(Pid) ? new DiagnosticsPort(new DiagnosticsClient(Pid)) : null);

    private static T? Ask<T>(Func<T?> question)
    {
        try
        {
            return question();
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException or Win32Exception or NotSupportedException)
        {
            return default;
        }
    }

    private string? Module(string fileName) => Ask(() =>
    {
        using var process = Process.GetProcessById(Pid);
        return process.Modules.Cast<ProcessModule>().FirstOrDefault(module => fileName.Equals(module.ModuleName, StringComparison.OrdinalIgnoreCase))?.FileName;
    });
}
