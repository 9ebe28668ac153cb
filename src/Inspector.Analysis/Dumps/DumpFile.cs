namespace Inspector.Analysis.Dumps;

/// <summary>An open dump, for any number of connections. It closes once it and all of those are disposed.</summary>
public sealed class DumpFile : IDisposable
{
    private readonly Dump _dump;
    private int _users = 1;
    private int _isDisposed;

    private DumpFile(Dump dump) => _dump = dump;

    /// <summary>Such as "Shop (12) on .NET 10.0.1".</summary>
    public string Summary => $"{_dump.Modules.AppName} ({_dump.Pid}) on {_dump.Modules.RuntimeName}";

    /// <summary>A sentence on why it has no objects, or null.</summary>
    public string? HeapProblem => _dump.HeapProblem?.Message;

    internal bool IsAmidCollection => _dump.IsAmidCollection;

    /// <exception cref="InspectorException">The file cannot be read as a dump.</exception>
    public static Task<DumpFile> OpenAsync(string path, DumpOptions? options = null, CancellationToken cancellation = default) => OpenAsync(path, options ?? new(), null, cancellation);

    /// <summary>The prefix starts every actor id on the connection.</summary>
    public async Task<AttachedTarget> ConnectAsync(string? prefix = null, CancellationToken cancellation = default)
    {
        ObjectDisposedException.ThrowIf(_isDisposed != 0, this);
        Interlocked.Increment(ref _users);
        var (client, served) = MemoryTransport.CreatePair();
        var root = new DumpRootActor(_dump);
        var server = new ActorServer(served, root, root.Report);
        new Thread(() =>
        {
            server.Run(Greeting.Offering(DumpTargetActor.Capabilities));
            Leave();
        })
        { IsBackground = true, Name = "Inspector dump" }.Start();
        return await AttachedTarget.OverAsync(client, Machine.Local, null, new AttachOptions { Prefix = prefix, ReadOnly = true, Resume = false }, cancellation).ConfigureAwait(false);
    }

    public void Dispose()
    {
        if (Interlocked.Exchange(ref _isDisposed, 1) == 0) Leave();
    }

    internal static async Task<DumpFile> OpenAsync(string path, DumpOptions options, TimeSpan? paused, CancellationToken cancellation)
    {
        DumpFormat.Check(path);
        return new(await DumpLoader.LoadAsync(path, options, paused, cancellation).ConfigureAwait(false));
    }

    private void Leave()
    {
        if (Interlocked.Decrement(ref _users) == 0) _dump.Dispose();
    }
}
