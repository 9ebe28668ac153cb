using System.Runtime.CompilerServices;
using System.Threading.Channels;

namespace Inspector.Client;

/// <summary>A target's records, batch by batch. The next batch is asked for only when the reader comes back for it, so a slow reader makes the agent drop and count.</summary>
internal sealed class ResourceReader : IDisposable
{
    private readonly Channel<ResourceBatch> _batches = Channel.CreateUnbounded<ResourceBatch>();
    private readonly AttachedTarget _target;
    private readonly IDisposable _subscription;

    /// <summary>Make it before the session data is sent, so that it misses no batch.</summary>
    /// <exception cref="InspectorException">The agent is too old to record.</exception>
    public ResourceReader(AttachedTarget target)
    {
        _target = target;
        Resources = target.Resources
            ?? throw OlderAgent.Refusal(target.Info, "records nothing");
        _subscription = Resources.OnBatch(batch => _batches.Writer.TryWrite(batch));
        _ = target.Connection.Closed.ContinueWith(_ => _batches.Writer.TryComplete(), TaskScheduler.Default);
    }

    public ResourcesFront Resources { get; }

    /// <summary>Whether <see cref="FinishAsync"/> has given up on a target that did not answer.</summary>
    public bool HasGivenUp { get; private set; }

    /// <summary>Ends with the connection, or after <see cref="FinishAsync"/>.</summary>
    public async IAsyncEnumerable<ResourceBatch> ReadAsync([EnumeratorCancellation] CancellationToken cancellation = default)
    {
        await foreach (var batch in _batches.Reader.ReadAllAsync(cancellation).ConfigureAwait(false))
        {
            yield return batch;
            _target.Connection.Send(Resources.Id, "acknowledge", null, static _ => { });
        }
    }

    /// <summary>Stops watching. The reader still gets what was recorded or dropped until now.</summary>
    public async Task FinishAsync()
    {
        try
        {
            using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(Limits.AttachSeconds));
            await _target.Watcher.UpdateSessionAsync([new SessionChange { Verb = SessionVerb.Clear, List = SessionList.Resources }], patience.Token).ConfigureAwait(false);
            await Resources.FlushAsync(patience.Token).ConfigureAwait(false);
        }
        catch (Exception error) when (error is InspectorException or OperationCanceledException)
        {
            // The target has gone, or is frozen. Either way nothing more will come.
            HasGivenUp |= error is OperationCanceledException;
        }

        _batches.Writer.TryComplete();
    }

    public void Dispose() => _subscription.Dispose();
}
