using System.Diagnostics;
using System.Globalization;
using Microsoft.Diagnostics.NETCore.Client;

namespace Inspector.Analysis.Dumps;

/// <summary>A dump that has been written, and for how long that stopped the process at most.</summary>
public sealed record WrittenDump(string Path, DumpKind Kind, long Bytes, TimeSpan Pause);

/// <summary>Has a process's runtime write its own dump. That needs no agent, and the runtime resumes the process whatever becomes of the tool.</summary>
public static class DumpWriter
{
    /// <summary>The file to write: the one that was asked for, or one named by the process and the time, in a folder that was asked for or the current one.</summary>
    /// <exception cref="InspectorException">The process cannot be dumped, or the file may not be replaced.</exception>
    public static string Destination(int pid, string? wanted, bool replace)
    {
        var name = string.Concat(Approach(pid).Name.Select(letter => char.IsLetterOrDigit(letter) || letter == '.' ? letter : '_'));
        var path = Path.GetFullPath(wanted is null || Directory.Exists(wanted) || Path.EndsInDirectorySeparator(wanted)
            ? Path.Combine(wanted ?? ".", string.Create(CultureInfo.InvariantCulture, $"{name}-{pid}-{DateTime.Now:yyyyMMdd-HHmmss}.dmp"))
            : wanted);
        if (Path.GetDirectoryName(path) is "/dev" or "/dev/fd") throw new InspectorException(ErrorCode.Refused, $"A dump is written to a file of its own, not to {path}.");
        return !replace && Path.Exists(path) ? throw Taken(path) : path;
    }

    /// <summary>The file appears only once it is whole. "starting" hears the cost when all checks have passed, before the process is stopped.</summary>
    /// <exception cref="InspectorException">It could not be written.</exception>
    public static async Task<WrittenDump> WriteAsync(int pid, string path, DumpKind kind = DumpKind.Heap, bool replace = false, Action<DumpCost>? starting = null, CancellationToken cancellation = default)
    {
        path = Path.GetFullPath(path);
        using var draft = Draft.In(Path.GetDirectoryName(path)!);
        var written = await WriteAsync(pid, kind, draft, cancellation, starting).ConfigureAwait(false);
        try
        {
            File.Move(draft.File, path, replace);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw !replace && Path.Exists(path) ? Taken(path) : new InspectorException(ErrorCode.Refused, $"The dump could not be named {path}: {error.Message}");
        }

        return written with { Path = path };
    }

    internal static LocalProcess Approach(int pid)
    {
        var process = LocalProcess.Find(pid) ?? throw Obstacles.NoSuchProcess(pid);
        if (process.OtherUser is not null) throw Obstacles.OtherUser(process);
        if (process.IsStopped) throw Obstacles.Stopped(process);
        if (process.IsNativeAot) throw InspectorException.Unreachable($"{process} was compiled with NativeAOT, whose dumps Inspector can neither write nor read.");
        return process.IsDotNet ? process : throw Obstacles.NoPort(process);
    }

    internal static async Task<WrittenDump> WriteAsync(int pid, DumpKind kind, Draft draft, CancellationToken cancellation, Action<DumpCost>? starting = null)
    {
        var process = Approach(pid);
        var (cost, folder) = (DumpCost.Of(process, kind), Path.GetDirectoryName(draft.Folder)!);
        cost.CheckRoom(folder);
        if (!process.CanSee(draft.File))
            throw InspectorException.Unreachable($"{process} has a file system of its own, as in a container, and cannot see {folder}. Write the dump to a folder that both see at one path, or run Inspector inside it.");

        using var port = await process.OpenDiagnosticsAsync(cancellation).ConfigureAwait(false)
            ?? throw InspectorException.Unreachable($"{process} has no diagnostics port to ask for a dump through{(process.DiagnosticsSwitch is { } setting ? $", because of {setting}" : "")}. Restart it with diagnostics on.");
        if (process.RuntimeFolder is { } runtime) TrustedRuntimes.Add(runtime);

        starting?.Invoke(cost);
        var clock = Stopwatch.StartNew();
        for (var tries = 1; await AskAsync(port.Client, cost.Kind, draft.File, cancellation).ConfigureAwait(false) is { } said; tries++)
        {
            // .NET 8 gives up if a thread ends while the others are being stopped. Missing rights would show at the first thread, which has the pid.
            var hasLostThread = said.Contains("ptrace(ATTACH", StringComparison.Ordinal) && !said.Contains($"ATTACH, {pid})", StringComparison.Ordinal);
            if (!hasLostThread || tries == Limits.DumpTries) throw Explain(process, said);
        }

        return new(draft.File, cost.Kind, new FileInfo(draft.File).Length, clock.Elapsed);
    }

    /// <summary>Null once it is written, or else what the runtime said.</summary>
    private static async Task<string?> AskAsync(DiagnosticsClient client, DumpKind kind, string path, CancellationToken cancellation)
    {
        try
        {
            // Outside Windows the name is a template, in which % starts a placeholder.
            var name = OperatingSystem.IsWindows() ? path : path.Replace("%", "%%", StringComparison.Ordinal);
            var type = kind switch { DumpKind.Full => DumpType.Full, DumpKind.Mini => DumpType.Normal, _ => DumpType.WithHeap };
            await client.WriteDumpAsync(type, name, WriteDumpFlags.None, cancellation).WaitAsync(cancellation).ConfigureAwait(false);
            return null;
        }
        catch (Exception error) when (error is DiagnosticsClientException or IOException or System.Net.Sockets.SocketException)
        {
            cancellation.ThrowIfCancellationRequested();
            var words = error.Message.Replace("[createdump]", "", StringComparison.Ordinal).Split("Failure took")[0].Split(['\r', '\n', '\0', ' '], StringSplitOptions.RemoveEmptyEntries);
            return string.Join(' ', words).TrimEnd('.');
        }
    }

    private static InspectorException Taken(string path) => new(ErrorCode.Refused, $"{path} exists already. Choose another name, or add --force to replace it.");

    private static InspectorException Explain(LocalProcess process, string said)
    {
        if (LocalProcess.Find(process.Pid) is null) return InspectorException.Unreachable($"{process} exited before its dump was written.");
        if (said.Contains("No such process", StringComparison.Ordinal)) return new(ErrorCode.Refused, $"{process} ends threads so often that its runtime could not stop them all for a dump. Try again.");
        return said.Contains("ptrace", StringComparison.OrdinalIgnoreCase) || said.Contains("/proc/", StringComparison.Ordinal)
            ? InspectorException.Unreachable($"{process} cannot be dumped without the right to ptrace it ({said}). Give its container SYS_PTRACE, set kernel.yama.ptrace_scope to 1 or less, or detach its debugger.")
            : new InspectorException(ErrorCode.Refused, $"The runtime of {process} could not write the dump: {said}.");
    }
}
