using System.Diagnostics;
using Microsoft.Diagnostics.NETCore.Client;

namespace Inspector.Client;

/// <summary>Gets an agent into one process, through the runtime's diagnostics port.</summary>
internal sealed class AgentLoader(LocalProcess process, CancellationToken cancellation)
{
    /// <summary>Set to 1 for the tool, it attaches to a process that has no room for the agent.</summary>
    public const string RiskVariable = "INSPECTOR_IGNORE_LIMITS";

    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(20);

    /// <summary>Null where no agent listens. An endpoint that someone else has put there is passed over.</summary>
    public ITransport? TryConnect()
    {
        foreach (var endpoint in process.AgentEndpoints())
        {
            try
            {
                return PipeClient.Connect(endpoint, process.Pid);
            }
            catch (IOException)
            {
                // Stale, or not this process's own.
            }
        }

        return null;
    }

    /// <exception cref="InspectorException">The process is so close to one of its limits that the agent could end it.</exception>
    public void RequireRoom()
    {
        // Looking for its agent takes time, so that is left until it matters.
        if (Environment.GetEnvironmentVariable(RiskVariable) == "1" || process.FindShortage(hasAgent: false) is not { } shortage || !process.IsDotNet) return;
        if ((process.AgentEndpoints().Any() ? process.FindShortage(hasAgent: true) : shortage) is { } still) throw Obstacles.Crowded(process, still);
    }

    public async Task<ITransport> LoadAsync()
    {
        using var diagnostics = await WhileYoung(() => process.OpenDiagnosticsAsync(cancellation)).ConfigureAwait(false);
        if (diagnostics is null && TryConnect() is { } hooked) return hooked;
        if (process.Runtime?.Major < Obstacles.OldestRuntime) throw Obstacles.TooOld(process);
        if (diagnostics is null) throw UnlessGone(Obstacles.NoPort(LocalProcess.Find(process.Pid) ?? process));
        if (process.IsNativeAot) throw Obstacles.NativeAot(process);
        await WhileYoung(() => Task.FromResult(process.PausedBy is null ? process : null)).ConfigureAwait(false);
        if (process.PausedBy is { } setting) throw UnlessGone(Obstacles.Paused(process, setting));

        var hook = process.LoadedHook ?? AgentFiles.HookPath();
        try
        {
            if (OperatingSystem.IsLinux() && !process.CanSee(hook)) hook = AgentFiles.HookPathIn(process);

            // A copy's path goes by its contents, so the same path is the same hook. Another one would fail to load, and that ends the app.
            if (process.LostHook is { } lost && lost != hook) throw Obstacles.LostHook(process, lost);
            await Answer(Blocking(() => diagnostics.Client.ApplyStartupHook(hook))).ConfigureAwait(false);
        }
        catch (InspectorException obstacle)
        {
            throw UnlessGone(obstacle);
        }
        catch (Exception error) when (error is DiagnosticsClientException or IOException or System.Net.Sockets.SocketException)
        {
            throw UnlessGone(error is UnsupportedCommandException && process.Runtime is null ? Obstacles.TooOld(process) : Obstacles.DidNotStart(process, error.Message));
        }

        // The call returns once the agent listens; but a runtime that is still starting only notes the hook for later.
        return await WhileYoung(() => Task.FromResult(TryConnect())).ConfigureAwait(false)
            ?? throw UnlessGone(process.LoadedHook is null ? Obstacles.Trimmed(process) : Obstacles.DidNotStart(process, null));
    }

    /// <summary>Null once the library is attached, or else why it is not.</summary>
    public async Task<string?> AttachProfilerAsync(string library)
    {
        using var diagnostics = await process.OpenDiagnosticsAsync(cancellation).ConfigureAwait(false);
        if (diagnostics is null) return "the process has no diagnostics port to attach the profiler library through";
        try
        {
            await Answer(Blocking(() => diagnostics.Client.AttachProfiler(TimeSpan.FromSeconds(Limits.AttachSeconds), AgentContract.ProfilerId, library))).ConfigureAwait(false);
            return null;
        }
        catch (Exception error) when (error is DiagnosticsClientException or IOException)
        {
            return "the runtime refused the profiler library: " + error.Message.TrimEnd('.');
        }
    }

    /// <summary>Waits for the process. One that is only short of processor time gets longer than one that is stuck.</summary>
    public async Task Answer(Task answer)
    {
        var clock = Stopwatch.StartNew();
        var lastWork = TimeSpan.Zero;
        while (await Task.WhenAny(answer, Task.Delay(5 * Poll, cancellation)).ConfigureAwait(false) != answer)
        {
            cancellation.ThrowIfCancellationRequested();
            if (process.IsWorkingForUs) lastWork = clock.Elapsed;
            if (!answer.IsCompleted && ((clock.Elapsed - lastWork).TotalSeconds > Limits.AttachSeconds || clock.Elapsed.TotalSeconds > Limits.SlowAttachSeconds))
                throw process.IsStopped ? Obstacles.Stopped(process) : Obstacles.Hung(process);
        }

        await answer.ConfigureAwait(false);
    }

    // The library's async calls would take longer to compile than the runtime takes to answer.
    private Task Blocking(Action call) => Task.Factory.StartNew(call, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private InspectorException UnlessGone(InspectorException obstacle) => LocalProcess.Find(process.Pid) is null ? Obstacles.Exited(process) : obstacle;

    private async Task<T?> WhileYoung<T>(Func<Task<T?>> attempt) where T : class
    {
        while (true)
        {
            var isYoung = process.IsYoung;
            if (await attempt().ConfigureAwait(false) is { } result) return result;
            if (!isYoung) return null;
            await Task.Delay(Poll, cancellation).ConfigureAwait(false);
        }
    }
}
