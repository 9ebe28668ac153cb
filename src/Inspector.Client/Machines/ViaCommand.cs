using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace Inspector.Client;

/// <summary>The user's command with the relay at its far end.</summary>
internal sealed class ViaCommand : IDisposable
{
    private const int KeptChars = 600, NotFound = 127;

    private static readonly TimeSpan Ending = TimeSpan.FromSeconds(2);

    private readonly Process _process;
    private readonly string _via, _tool;
    private readonly Task<string> _errors;

    /// <exception cref="InspectorException">The shell cannot be started.</exception>
    public ViaCommand(string via, string tool)
    {
        // Ctrl+C reaches every program of the terminal. The command must outlast it, so that a stream can still say its totals.
        var start = OperatingSystem.IsWindows() ? new ProcessStartInfo("cmd.exe", $"/d /s /c \"{via} \"{tool}\" relay\"") : new ProcessStartInfo("/bin/sh", ["-c", $"trap '' INT; {via} \"$@\"", "sh", tool, "relay"]);
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        try
        {
            (_via, _tool, _process) = (via, tool, Process.Start(start)!);
        }
        catch (Win32Exception error)
        {
            throw InspectorException.Unreachable($"'{via}' cannot be started: {error.Message}");
        }

        _errors = OnOwnThread(ReadErrors);
        Streams = new StandardStreams(_process.StandardOutput.BaseStream, _process.StandardInput.BaseStream);
    }

    public ITransport Streams { get; }

    /// <summary>Passes over what a login prints.</summary>
    /// <exception cref="InspectorException">The relay has not started.</exception>
    public async Task WaitForBannerAsync(CancellationToken cancellation)
    {
        try
        {
            if (await OnOwnThread(ReadBanner).WaitAsync(TimeSpan.FromSeconds(Limits.ViaSeconds), cancellation).ConfigureAwait(false)) return;
        }
        catch (TimeoutException)
        {
            throw InspectorException.Unreachable($"'{_via}' has not started Inspector's relay within {Limits.ViaSeconds} s.");
        }

        throw await ExplainAsync().ConfigureAwait(false);
    }

    /// <summary>Why the streams have ended, or make no sense.</summary>
    public async Task<InspectorException> ExplainAsync()
    {
        var ended = Task.WhenAll(_process.WaitForExitAsync(), _errors);
        if (await Task.WhenAny(ended, Task.Delay(Ending)).ConfigureAwait(false) != ended)
            return InspectorException.Unreachable($"'{_via}' does not pass the relay's bytes through unchanged. It must not give it a terminal, as -t does.");

        var said = string.Join(' ', _errors.Result.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)).TrimEnd('.');
        var advice = _process.ExitCode is NotFound or NotFound - 1 && said.Contains(_tool, StringComparison.Ordinal) ? " Install the tool there, or give its path with --via-tool."
            : _process.ExitCode == 0 && said.Length == 0 ? " It must keep its standard input open, as docker and kubectl do only with -i."
            : "";
        return InspectorException.Unreachable($"'{_via}' has ended with exit code {_process.ExitCode}{(said.Length > 0 ? ": " + said : "")}.{advice}");
    }

    /// <summary>The relay ends with its input. A command that is still logging in does not.</summary>
    public void Dispose()
    {
        Streams.Dispose();
        if (!_process.WaitForExit(Ending / 4)) _process.Kill(entireProcessTree: true);
    }

    private static Task<T> OnOwnThread<T>(Func<T> read) => Task.Factory.StartNew(read, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private bool ReadBanner()
    {
        var (output, matched) = (_process.StandardOutput.BaseStream, 0);
        for (var read = 0; matched < RelaySpec.Banner.Length && read < Limits.LoginBytes && output.ReadByte() is >= 0 and var next; read++)
        {
            // A terminal puts a carriage return before the line's end.
            if (matched == RelaySpec.Banner.Length - 1 && next == '\r') return false;
            matched = next == RelaySpec.Banner[matched] ? matched + 1 : next == RelaySpec.Banner[0] ? 1 : 0;
        }

        return matched == RelaySpec.Banner.Length;
    }

    private string ReadErrors()
    {
        var (kept, buffer) = (new StringBuilder(), new char[KeptChars]);
        for (int count; (count = _process.StandardError.Read(buffer)) > 0;) kept.Append(buffer, 0, count).Remove(0, Math.Max(kept.Length - KeptChars, 0));
        return kept.ToString();
    }
}
