using Inspector.Analysis.Heap;

namespace Inspector.Viewer;

/// <summary>One target's last graph. Requests take turns, because a new graph changes what the target's names refer to.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1001", Justification = "The semaphore has no wait handle, and Drop disposes the graph.")]
internal sealed class KeptGraph
{
    private readonly SemaphoreSlim _turn = new(1);
    private TargetRetention? _kept;

    public Task<GraphSummary> TakeAsync(AttachedTarget target, GraphRequest request, CancellationToken cancellation) => InTurn(async () =>
    {
        try
        {
            var taken = await TargetRetention.TakeAsync(target, request, cancellation);
            Drop();
            return (_kept = taken).Summary;
        }
        catch (Exception error) when (!IsRefusal(error))
        {
            Drop();
            throw;
        }
        finally
        {
            GiveBackMemory();
        }
    }, cancellation);

    public Task<T> UseAsync<T>(Func<TargetRetention, Task<T>> work, CancellationToken cancellation) =>
        InTurn(() => work(_kept ?? throw new InspectorException(ErrorCode.NotFound, "There is no graph of this target. Take one first.")), cancellation);

    public Task<Done> ForgetAsync(CancellationToken cancellation) => InTurn(() =>
    {
        if (Drop()) GiveBackMemory();
        return Task.FromResult(Done.Value);
    }, cancellation);

    // These come before the target takes a graph, so its names still fit the last one.
    private static bool IsRefusal(Exception error) => error is InspectorException { Code: ErrorCode.Unsupported or ErrorCode.Refused or ErrorCode.NotFound or ErrorCode.BadRequest or ErrorCode.Threw };

    // The arrays of a large heap take gigabytes, and an idle viewer would never collect them. The wait lets the frames that hold them return.
    private static void GiveBackMemory() => _ = Task.Delay(TimeSpan.FromSeconds(1))
        .ContinueWith(static _ => GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true), TaskScheduler.Default);

    private bool Drop()
    {
        var kept = Interlocked.Exchange(ref _kept, null);
        kept?.Dispose();
        return kept is not null;
    }

    private async Task<T> InTurn<T>(Func<Task<T>> work, CancellationToken cancellation)
    {
        await _turn.WaitAsync(cancellation);
        try
        {
            return await work();
        }
        finally
        {
            _turn.Release();
        }
    }
}
