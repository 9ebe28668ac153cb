using System.Collections.Concurrent;

namespace Inspector.Protocol;

/// <summary>One end of a connection inside a process.</summary>
public sealed class MemoryTransport : ITransport
{
    private const int QueuedFrames = 64;

    private readonly BlockingCollection<ReadOnlyMemory<byte>> _incoming;
    private readonly BlockingCollection<ReadOnlyMemory<byte>> _outgoing;

    private MemoryTransport(BlockingCollection<ReadOnlyMemory<byte>> incoming, BlockingCollection<ReadOnlyMemory<byte>> outgoing) =>
        (_incoming, _outgoing) = (incoming, outgoing);

    public static (MemoryTransport Client, MemoryTransport Server) CreatePair()
    {
        BlockingCollection<ReadOnlyMemory<byte>> up = new(QueuedFrames), down = new(QueuedFrames);
        return (new MemoryTransport(down, up), new MemoryTransport(up, down));
    }

    public ReadOnlyMemory<byte>? Receive(int maxBytes)
    {
        if (!_incoming.TryTake(out var frame, Timeout.Infinite)) return null;
        return frame.Length <= maxBytes ? frame : throw FramedTransport.TooLong(maxBytes);
    }

    public bool TrySend(ReadOnlyMemory<byte> frame)
    {
        try
        {
            return _outgoing.TryAdd(frame.ToArray(), TimeSpan.FromSeconds(Limits.StalledClientSeconds));
        }
        catch (InvalidOperationException)
        {
            return false;
        }
    }

    public void Dispose()
    {
        _incoming.CompleteAdding();
        _outgoing.CompleteAdding();
    }
}
