using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Inspector.Cli;

/// <summary>While it lives, the first Ctrl+C cancels its token. A later one ends the tool as usual.</summary>
internal sealed class Interrupt : IDisposable
{
    // "timeout" signals its child and then its group, and one wish to stop should not count as two.
    private static readonly TimeSpan Echo = TimeSpan.FromMilliseconds(500);

    private readonly CancellationTokenSource _source = new();
    private readonly TaskCompletionSource<PosixSignal> _first = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly PosixSignalRegistration[] _signals;
    private long _firstAt;

    /// <param name="alsoTerminate">Whether a request to terminate counts as Ctrl+C.</param>
    public Interrupt(bool alsoTerminate = false) =>
        _signals = Array.ConvertAll<PosixSignal, PosixSignalRegistration>(alsoTerminate ? [PosixSignal.SIGINT, PosixSignal.SIGTERM] : [PosixSignal.SIGINT], signal => PosixSignalRegistration.Create(signal, Hear));

    public CancellationToken Token => _source.Token;

    public Task<PosixSignal> First => _first.Task;

    public void Dispose()
    {
        foreach (var signal in _signals) signal.Dispose();
    }

    private void Hear(PosixSignalContext context)
    {
        var earlier = Interlocked.CompareExchange(ref _firstAt, Stopwatch.GetTimestamp(), 0);
        context.Cancel = earlier == 0 || Stopwatch.GetElapsedTime(earlier) < Echo;
        _first.TrySetResult(context.Signal);
        _source.Cancel();
    }
}
