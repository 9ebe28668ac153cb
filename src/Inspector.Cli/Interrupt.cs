using System.Runtime.InteropServices;

namespace Inspector.Cli;

/// <summary>While it lives, the first Ctrl+C cancels its token. A second ends the tool as usual.</summary>
internal sealed class Interrupt : IDisposable
{
    private readonly CancellationTokenSource _source = new();
    private readonly PosixSignalRegistration[] _signals;

    /// <param name="alsoTerminate">Whether a request to terminate counts as Ctrl+C.</param>
    public Interrupt(bool alsoTerminate = false) => _signals = Array.ConvertAll<PosixSignal, PosixSignalRegistration>(alsoTerminate ? [PosixSignal.SIGINT, PosixSignal.SIGTERM] : [PosixSignal.SIGINT], signal => PosixSignalRegistration.Create(signal, context =>
    {
        context.Cancel = !_source.IsCancellationRequested;
        _source.Cancel();
    }));

    public CancellationToken Token => _source.Token;

    public void Dispose()
    {
        foreach (var signal in _signals) signal.Dispose();
    }
}
