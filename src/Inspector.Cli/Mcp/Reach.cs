namespace Inspector.Cli.Mcp;

/// <summary>What the user has let the server reach and do. A command of --via starts with the first call, and again after it has ended.</summary>
internal sealed class Reach(Func<CancellationToken, Task<Machine>> start, bool allowsWrite, IReadOnlyList<string> symbols) : IDisposable
{
    private readonly SemaphoreSlim _starting = new(1);
    private Machine? _machine;

    public bool AllowsWrite => allowsWrite;

    public IReadOnlyList<string> Symbols => symbols;

    /// <summary>Each call holds a connection, and an agent takes only so many.</summary>
    public SemaphoreSlim Turns { get; } = new(Limits.McpCalls);

    public async Task<Machine> MachineAsync(CancellationToken cancellation)
    {
        await _starting.WaitAsync(cancellation);
        try
        {
            if (_machine is { IsLost: false }) return _machine;
            Interlocked.Exchange(ref _machine, null)?.Dispose();
            return _machine = await start(cancellation);
        }
        finally
        {
            _starting.Release();
        }
    }

    public void Dispose() => _machine?.Dispose();
}
