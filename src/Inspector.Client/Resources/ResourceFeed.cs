namespace Inspector.Client;

/// <summary>A target's records, for one "await foreach". It ends when the target does, or after <see cref="StopAsync"/>.</summary>
/// <remarks>
/// It has a connection of its own, so streams do not hold each other up, and disposing it ends its cost in the app.
/// The app never waits for a slow reader: a record with <see cref="Resource.Dropped"/> stands for those that were lost.
/// </remarks>
public sealed class ResourceFeed : IAsyncEnumerable<Resource>, IDisposable
{
    private readonly AttachedTarget _owner, _own;
    private readonly ResourceReader _reader;

    internal ResourceFeed(AttachedTarget owner, AttachedTarget own)
    {
        (_owner, _own, _reader) = (owner, own, new ResourceReader(own));
        owner.Disposing += Dispose;
    }

    /// <summary>The same records as they were sent, with the stacks that they name by index. Read either these or the records.</summary>
    public IAsyncEnumerable<ResourceBatch> Batches => _reader.ReadAsync();

    public async IAsyncEnumerator<Resource> GetAsyncEnumerator(CancellationToken cancellationToken = default)
    {
        await foreach (var batch in _reader.ReadAsync(cancellationToken).ConfigureAwait(false))
        {
            foreach (var resource in batch.Resources) yield return resource;
        }
    }

    /// <summary>Stops recording. A loop still gets all that happened until now, and then ends.</summary>
    public Task StopAsync() => _reader.FinishAsync();

    public void Dispose()
    {
        _owner.Disposing -= Dispose;
        _reader.Dispose();
        _own.Dispose();
    }
}
