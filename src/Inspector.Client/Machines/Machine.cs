namespace Inspector.Client;

/// <summary>Where processes are listed and attached to: this machine, or another that a command reaches.</summary>
public abstract class Machine : IDisposable
{
    private protected Machine()
    {
    }

    public static Machine Local { get; } = new LocalMachine();

    /// <summary>The command that reaches it. Null for this machine.</summary>
    public virtual string? Via => null;

    /// <summary>Whether its command has ended.</summary>
    internal virtual bool IsLost => false;

    /// <summary>Runs the tool's relay through a command, and talks to it over that command's standard streams. No port is opened.</summary>
    /// <param name="via">A line for the shell, such as "ssh host" or "docker exec -i name", to which the relay's command is added.</param>
    /// <param name="tool">The tool's path there.</param>
    /// <param name="cancellation">Ends the wait, and the command.</param>
    /// <exception cref="InspectorException">The command has ended, or no relay has answered.</exception>
    public static Task<Machine> ReachAsync(string via, string tool = "inspector", CancellationToken cancellation = default) => RemoteMachine.StartAsync(via, tool, cancellation);

    /// <summary>Its .NET processes, by pid. None is touched.</summary>
    public abstract Task<IReadOnlyList<ProcessInfo>> ListAsync(CancellationToken cancellation = default);

    /// <summary>The pid that a user means by a number, or by a name that exactly one .NET process has.</summary>
    /// <exception cref="InspectorException">No .NET process has the name, or several do.</exception>
    public abstract Task<int> ResolveAsync(string target, CancellationToken cancellation = default);

    /// <summary>Connects to the process's agent, and loads one first if it has none.</summary>
    /// <exception cref="InspectorException">The process cannot be reached.</exception>
    public abstract Task<AttachedTarget> AttachAsync(int pid, AttachOptions? options = null, CancellationToken cancellation = default);

    /// <summary>The same, for a pid or a name.</summary>
    /// <exception cref="InspectorException">There is no such process, or it cannot be reached.</exception>
    public async Task<AttachedTarget> AttachToAsync(string target, AttachOptions? options = null, CancellationToken cancellation = default) =>
        await AttachAsync(await ResolveAsync(target, cancellation).ConfigureAwait(false), options, cancellation).ConfigureAwait(false);

    /// <summary>Null where the process has no agent. None is loaded.</summary>
    /// <exception cref="InspectorException">The process cannot be reached.</exception>
    public abstract Task<AttachedTarget?> ConnectAsync(int pid, AttachOptions? options = null, CancellationToken cancellation = default);

    /// <summary>Ends the command, and with it every connection to that machine. It does nothing to this one.</summary>
    public void Dispose()
    {
        Close();
        GC.SuppressFinalize(this);
    }

    /// <summary>Null where the machine can no longer be asked.</summary>
    internal abstract Task<bool?> IsRunningAsync(int pid);

    private protected virtual void Close()
    {
    }

    private sealed class LocalMachine : Machine
    {
        public override Task<IReadOnlyList<ProcessInfo>> ListAsync(CancellationToken cancellation = default) => Task.FromResult(DotNetProcesses.List());

        public override Task<int> ResolveAsync(string target, CancellationToken cancellation = default) => Task.FromResult(DotNetProcesses.Resolve(target));

        public override Task<AttachedTarget> AttachAsync(int pid, AttachOptions? options = null, CancellationToken cancellation = default) => AttachedTarget.AttachAsync(pid, options, cancellation);

        public override Task<AttachedTarget?> ConnectAsync(int pid, AttachOptions? options = null, CancellationToken cancellation = default) => AttachedTarget.ConnectAsync(pid, options, cancellation);

        internal override Task<bool?> IsRunningAsync(int pid) => Task.FromResult<bool?>(LocalProcess.Find(pid) is not null);
    }
}
