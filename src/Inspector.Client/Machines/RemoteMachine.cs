namespace Inspector.Client;

/// <summary>One command carries every connection to the machine, so that the user logs in once.</summary>
internal sealed class RemoteMachine : Machine
{
    private readonly ViaCommand _command;
    private readonly Channels _channels;
    private readonly Connection _control;
    private readonly RelayFront _relay;
    private int _lastChannel;

    private RemoteMachine(string via, ViaCommand command)
    {
        (Via, _command, _channels) = (via, command, new Channels(command.Streams));
        _control = new Connection(_channels.Open(0)!);
        _relay = new RelayFront(_control, RelaySpec.WellKnownId);
        new Thread(_channels.Run) { IsBackground = true, Name = "Inspector channels" }.UnsafeStart();
    }

    public override string Via { get; }

    internal override bool IsLost => _control.Closed.IsCompleted;

    public static async Task<Machine> StartAsync(string via, string tool, CancellationToken cancellation)
    {
        if (string.IsNullOrWhiteSpace(via)) throw new InspectorException(ErrorCode.BadRequest, "Give a command that reaches the machine, such as 'ssh host'.");
        var command = new ViaCommand(via, tool);
        try
        {
            await command.WaitForBannerAsync(cancellation).ConfigureAwait(false);
            return new RemoteMachine(via, command);
        }
        catch
        {
            command.Dispose();
            throw;
        }
    }

    public override Task<IReadOnlyList<ProcessInfo>> ListAsync(CancellationToken cancellation = default) => AskAsync(_relay.ListAsync, cancellation);

    public override Task<int> ResolveAsync(string target, CancellationToken cancellation = default) => AskAsync(stop => _relay.ResolveAsync(target, stop), cancellation);

    public override async Task<AttachedTarget> AttachAsync(int pid, AttachOptions? options = null, CancellationToken cancellation = default) =>
        await OpenAsync(pid, load: true, options, cancellation).ConfigureAwait(false) ?? throw InspectorException.Unreachable($"The agent in process {pid} has gone again.");

    public override Task<AttachedTarget?> ConnectAsync(int pid, AttachOptions? options = null, CancellationToken cancellation = default) => OpenAsync(pid, load: false, options, cancellation);

    internal override async Task<bool?> IsRunningAsync(int pid)
    {
        try
        {
            return _control.Closed.IsCompleted ? null : await AskAsync(stop => _relay.IsRunningAsync(pid, stop), default).ConfigureAwait(false);
        }
        catch (InspectorException)
        {
            return null;
        }
    }

    private protected override void Close() => _command.Dispose();

    private async Task<AttachedTarget?> OpenAsync(int pid, bool load, AttachOptions? options, CancellationToken cancellation)
    {
        var number = Interlocked.Increment(ref _lastChannel);
        var channel = _channels.Open(number) ?? throw new InspectorException(ErrorCode.Limit, $"'{Via}' already carries {Limits.RelayedConnections} connections.");
        AttachedTarget? target = null;
        try
        {
            var isOpen = await AskAsync(stop => _relay.OpenAsync(pid, number, load, stop), cancellation).ConfigureAwait(false);
            return target = isOpen ? await AskAsync(stop => AttachedTarget.OverAsync(new Connection(channel), this, pid, options ?? new(), stop), cancellation).ConfigureAwait(false) : null;
        }
        finally
        {
            if (target is null) channel.Dispose();
        }
    }

    private async Task<T> AskAsync<T>(Func<CancellationToken, Task<T>> request, CancellationToken cancellation)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(TimeSpan.FromSeconds(Limits.ViaSeconds));
        try
        {
            return await request(patience.Token).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw InspectorException.Unreachable($"Nothing has come through '{Via}' for {Limits.ViaSeconds} s.");
        }
        catch (InspectorException) when (_control.Closed.IsCompleted)
        {
            throw await _command.ExplainAsync().ConfigureAwait(false);
        }
    }
}
