using System.Runtime.InteropServices;

namespace Inspector.Cli.Scripts;

/// <summary>While it lives, the first Ctrl+C cancels its token. A second ends the tool as usual.</summary>
internal sealed class Interrupt : IDisposable
{
    private readonly CancellationTokenSource _source = new();
    private readonly PosixSignalRegistration _signal;

    public Interrupt() => _signal = PosixSignalRegistration.Create(PosixSignal.SIGINT, context =>
    {
        context.Cancel = !_source.IsCancellationRequested;
        _source.Cancel();
    });

    public CancellationToken Token => _source.Token;

    public void Dispose() => _signal.Dispose();
}
