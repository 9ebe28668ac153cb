using System.Diagnostics;

namespace Inspector.Client;

/// <summary>A connection to one process's agent. Disposing it frees every handle; the agent stays, for other clients.</summary>
public sealed class AttachedTarget : IDisposable
{
    // The system closes a dying process's sockets a moment before the process is gone.
    private static readonly TimeSpan Dying = TimeSpan.FromSeconds(2);

    private volatile EndReason _reason;

    private AttachedTarget(Connection connection, WatcherFront watcher, TargetInfo info, Machine machine)
    {
        (Connection, Watcher, Info, Machine) = (connection, watcher, info, machine);
        Target = new TargetFront(connection, info.Actor);
        new RootFront(connection, RootSpec.WellKnownId).OnClosing(reason => _reason = reason);
        Target.OnExiting(how => EndDetail = how);
    }

    /// <summary>For what has a connection of its own, and should end with this one.</summary>
    internal event Action? Disposing;

    public Connection Connection { get; }

    public WatcherFront Watcher { get; }

    public TargetFront Target { get; }

    /// <summary>Its pid is the one on <see cref="Machine"/>, which a process in a container does not know itself.</summary>
    public TargetInfo Info { get; }

    public Machine Machine { get; }

    /// <summary>Null where the agent is too old to record.</summary>
    public ResourcesFront? Resources => Info.Resources is { } id ? new(Connection, id) : null;

    /// <summary>Null where the agent is too old to describe its code.</summary>
    public CodeFront? Code => Info.Code is { } id ? new(Connection, id) : null;

    /// <summary>What the process said of its end, such as "with exit code 3". Null until then, and where it could say nothing.</summary>
    public string? EndDetail { get; private set; }

    /// <summary>Connects to the process's agent, and loads one first if it has none.</summary>
    /// <exception cref="InspectorException">The process cannot be reached.</exception>
    public static async Task<AttachedTarget> AttachAsync(int pid, AttachOptions? options = null, CancellationToken cancellation = default)
    {
        var (process, loader) = Approach(pid, cancellation);
        loader.RequireRoom();
        return await OpenAsync(process, loader, loader.TryConnect() ?? await loader.LoadAsync().ConfigureAwait(false), options ?? new(), cancellation).ConfigureAwait(false);
    }

    /// <summary>Null where the process has no agent. None is loaded.</summary>
    /// <exception cref="InspectorException">The process cannot be reached.</exception>
    public static async Task<AttachedTarget?> ConnectAsync(int pid, AttachOptions? options = null, CancellationToken cancellation = default)
    {
        var (process, loader) = Approach(pid, cancellation);
        if (loader.TryConnect() is { } transport) return await OpenAsync(process, loader, transport, options ?? new(), cancellation).ConfigureAwait(false);
        return process.IsDotNet ? null : throw Obstacles.NoPort(process);
    }

    /// <summary>Lets a program go on that holds Main for a client.</summary>
    public Task ResumeAsync(CancellationToken cancellation = default) => Watcher.ResumeAsync(cancellation);

    /// <summary>Has the agent end every connection, this one included, and close its endpoint.</summary>
    public Task DetachAsync(CancellationToken cancellation = default) => new RootFront(Connection, RootSpec.WellKnownId).DetachAsync(cancellation);

    /// <summary>Waits for the connection to end, and tells why it did.</summary>
    public async Task<EndReason> WaitForEndAsync()
    {
        await Connection.Closed.ConfigureAwait(false);
        for (var clock = Stopwatch.StartNew(); _reason == EndReason.Unknown && Info.Dump is null && clock.Elapsed < Dying; await Task.Delay(Dying / 200).ConfigureAwait(false))
        {
            var isRunning = EndDetail is null ? await Machine.IsRunningAsync(Info.Pid).ConfigureAwait(false) : false;
            if (isRunning != true) return isRunning is null ? _reason : EndReason.Exited;
        }

        return _reason;
    }

    /// <summary>The same, as a sentence.</summary>
    public async Task<string> DescribeEndAsync() => $"{Info.Name} ({Info.Pid}) " + await WaitForEndAsync().ConfigureAwait(false) switch
    {
        _ when EndDetail is { } how => $"has exited {how}.",
        EndReason.Exited => Resources is null ? "has exited." : "has exited without a word: it was killed, or failed fast.",
        EndReason.Detached => "was detached from Inspector, and keeps running.",
        _ => Machine.Via is { } via ? $"can no longer be reached through '{via}'." : "can no longer be reached.",
    };

    public void Dispose()
    {
        Disposing?.Invoke();
        if (_reason == EndReason.Unknown && !Connection.Closed.IsCompleted) _reason = EndReason.Disconnected;
        Connection.Dispose();
    }

    /// <summary>For a server that needs nothing more of this machine: a dump's, or an agent behind a relay. Without a pid, the server's own stands.</summary>
    internal static async Task<AttachedTarget> OverAsync(Connection connection, Machine machine, int? pid, AttachOptions options, CancellationToken cancellation)
    {
        try
        {
            var target = await WatchAsync(connection, machine, pid, options, cancellation).ConfigureAwait(false);
            if (options.Resume) await target.Watcher.ResumeAsync(cancellation).ConfigureAwait(false);
            return target;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    private static async Task<AttachedTarget> WatchAsync(Connection connection, Machine machine, int? pid, AttachOptions options, CancellationToken cancellation)
    {
        var watcher = new WatcherFront(connection, await new RootFront(connection, RootSpec.WellKnownId).GetWatcherAsync(options.Prefix, options.ReadOnly, cancellation).ConfigureAwait(false));
        var info = (await watcher.WatchTargetsAsync(cancellation).ConfigureAwait(false))[0];
        return new AttachedTarget(connection, watcher, info with { Pid = pid ?? info.Pid }, machine);
    }

    private static (LocalProcess, AgentLoader) Approach(int pid, CancellationToken cancellation)
    {
        var process = LocalProcess.Find(pid) ?? throw Obstacles.NoSuchProcess(pid);
        if (process.OtherUser is not null) throw Obstacles.OtherUser(process);
        if (process.IsStopped) throw Obstacles.Stopped(process);
        return (process, new AgentLoader(process, cancellation));
    }

    private static async Task<AttachedTarget> OpenAsync(LocalProcess process, AgentLoader loader, ITransport transport, AttachOptions options, CancellationToken cancellation)
    {
        var connection = new Connection(transport);
        try
        {
            await loader.Answer(connection.Greeting).ConfigureAwait(false);
            var greeting = await connection.Greeting.ConfigureAwait(false);
            if (greeting.Protocol > Greeting.CurrentProtocol) throw Obstacles.NewerAgent(process, greeting);

            using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            patience.CancelAfter(TimeSpan.FromSeconds(Limits.ReplySeconds));
            var target = await WatchAsync(connection, Machine.Local, process.Pid, options, patience.Token).ConfigureAwait(false);
            if (greeting.WantsProfiler is { } library)
                await target.Target.ProfilerAttachedAsync(await loader.AttachProfilerAsync(library).ConfigureAwait(false), patience.Token).ConfigureAwait(false);
            if (options.Resume) await target.Watcher.ResumeAsync(patience.Token).ConfigureAwait(false);
            return target;
        }
        catch (Exception error)
        {
            connection.Dispose();
            if (error is OperationCanceledException && !cancellation.IsCancellationRequested) throw Obstacles.Hung(process);
            throw;
        }
    }
}
