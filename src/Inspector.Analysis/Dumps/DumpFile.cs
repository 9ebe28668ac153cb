namespace Inspector.Analysis.Dumps;

/// <summary>An open dump, for any number of connections. It closes once it and all of those are disposed.</summary>
public sealed class DumpFile : IDisposable
{
    private readonly Func<DumpProcess> _start;
    private readonly DumpOpening _opening;
    private readonly Lock _lock = new();
    private int _users = 1;
    private int _isDisposed;

    private DumpFile(Func<DumpProcess> start, DumpProcess reader, DumpOpening opening) => (_start, Reader, _opening) = (start, reader, opening);

    /// <summary>Such as "Shop (12) on .NET 10.0.1".</summary>
    public string Summary => _opening.Text;

    /// <summary>A sentence on why it has no objects, or null.</summary>
    public string? HeapProblem => _opening.HeapProblem;

    internal bool IsAmidCollection => _opening.IsAmidCollection;

    internal DumpProcess Reader { get; private set; }

    /// <exception cref="InspectorException">The file cannot be read as a dump.</exception>
    public static Task<DumpFile> OpenAsync(string path, DumpOptions? options = null, CancellationToken cancellation = default) => OpenAsync(path, options ?? new(), null, cancellation);

    /// <summary>The prefix starts every actor id on the connection. A reader that a damaged part has ended is started anew.</summary>
    /// <exception cref="InspectorException">The file can no longer be read.</exception>
    public async Task<AttachedTarget> ConnectAsync(string? prefix = null, CancellationToken cancellation = default)
    {
        ObjectDisposedException.ThrowIf(_isDisposed != 0, this);
        DumpProcess reader;
        lock (_lock) reader = Reader = Reader.HasEnded ? _start() : Reader;
        await OpeningOf(reader, cancellation).ConfigureAwait(false);

        var connection = new Connection(reader.Connect());
        Interlocked.Increment(ref _users);
        _ = connection.Closed.ContinueWith(_ => Leave(), TaskScheduler.Default);
        await connection.Greeting.ConfigureAwait(false);
        return await AttachedTarget.OverAsync(connection, Machine.Local, null, new AttachOptions { Prefix = prefix, ReadOnly = true, Resume = false }, cancellation).ConfigureAwait(false);
    }

    public void Dispose()
    {
        if (Interlocked.Exchange(ref _isDisposed, 1) == 0) Leave();
    }

    internal static async Task<DumpFile> OpenAsync(string path, DumpOptions options, TimeSpan? paused, CancellationToken cancellation)
    {
        var reader = Start();
        try
        {
            return new(Start, reader, await OpeningOf(reader, cancellation).ConfigureAwait(false));
        }
        catch
        {
            reader.Dispose();
            throw;
        }

        DumpProcess Start()
        {
            DumpFormat.Check(path);
            return new DumpProcess(path, options, paused);
        }
    }

    private static async Task<DumpOpening> OpeningOf(DumpProcess reader, CancellationToken cancellation) =>
        await reader.Opened.WaitAsync(cancellation).ConfigureAwait(false) is var opening && opening.Refusal is { } code ? throw new InspectorException(code, opening.Text) : opening;

    private void Leave()
    {
        if (Interlocked.Decrement(ref _users) == 0) Reader.Dispose();
    }
}
