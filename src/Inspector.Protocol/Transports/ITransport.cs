namespace Inspector.Protocol;

/// <summary>
/// Carries whole frames both ways. Calls block, because the agent cannot count on the app's thread pool.
/// One thread may receive while one other sends; disposing, from any thread, ends both.
/// </summary>
public interface ITransport : IDisposable
{
    /// <summary>The next frame, or null once either side has closed.</summary>
    /// <exception cref="InvalidDataException">The frame is cut off, or longer than <paramref name="maxBytes"/>.</exception>
    ReadOnlyMemory<byte>? Receive(int maxBytes);

    /// <summary>False if the peer is gone, or has read nothing for <see cref="Limits.StalledClientSeconds"/>.</summary>
    bool TrySend(ReadOnlyMemory<byte> frame);
}
