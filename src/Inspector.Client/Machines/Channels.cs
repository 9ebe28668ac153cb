using System.Buffers.Binary;
using System.Collections.Concurrent;

namespace Inspector.Client;

/// <summary>Many transports over one. A frame starts with its channel's number in four bytes, and one with nothing more closes the channel.</summary>
internal sealed class Channels(ITransport carrier)
{
    private const int NumberBytes = sizeof(int), QueuedFrames = 256;

    private readonly Dictionary<int, Channel> _open = [];
    private readonly object _sending = new();
    private bool _hasEnded;

    /// <summary>Null where the number is taken, or too many are open.</summary>
    public ITransport? Open(int number)
    {
        var channel = new Channel(this, number);
        lock (_open)
        {
            if (_hasEnded) channel.Incoming.CompleteAdding();
            return _open.Count <= Limits.RelayedConnections && _open.TryAdd(number, channel) ? channel : null;
        }
    }

    /// <summary>Hands out frames until the carrier ends, and then closes every channel.</summary>
    public void Run()
    {
        try
        {
            while (carrier.Receive(NumberBytes + Limits.FrameBytes) is { Length: >= NumberBytes } frame)
            {
                Channel? channel;
                lock (_open) channel = _open.GetValueOrDefault(BinaryPrimitives.ReadInt32LittleEndian(frame.Span));
                if (channel is not null && (frame.Length == NumberBytes || !channel.TryQueue(frame[NumberBytes..]))) channel.Incoming.CompleteAdding();
            }
        }
        catch (InvalidDataException)
        {
            // Something else has written to the stream, or it was cut. Nothing after that can be trusted.
        }

        lock (_open)
        {
            _hasEnded = true;
            foreach (var channel in _open.Values) channel.Incoming.CompleteAdding();
        }
    }

    private bool TrySend(int number, ReadOnlyMemory<byte> payload)
    {
        var frame = new byte[NumberBytes + payload.Length];
        BinaryPrimitives.WriteInt32LittleEndian(frame, number);
        payload.CopyTo(frame.AsMemory(NumberBytes));
        lock (_sending) return carrier.TrySend(frame);
    }

    private sealed class Channel(Channels owner, int number) : ITransport
    {
        public BlockingCollection<ReadOnlyMemory<byte>> Incoming { get; } = new(QueuedFrames);

        public ReadOnlyMemory<byte>? Receive(int maxBytes)
        {
            if (!Incoming.TryTake(out var frame, Timeout.Infinite)) return null;
            return frame.Length <= maxBytes ? frame : throw new InvalidDataException($"The frame is longer than the limit of {maxBytes} bytes.");
        }

        public bool TrySend(ReadOnlyMemory<byte> frame) => !Incoming.IsAddingCompleted && owner.TrySend(number, frame);

        // A reader that has stalled loses its channel, so that it holds up the others only once.
        public bool TryQueue(ReadOnlyMemory<byte> frame)
        {
            try
            {
                return Incoming.TryAdd(frame, TimeSpan.FromSeconds(Limits.StalledClientSeconds));
            }
            catch (InvalidOperationException)
            {
                return false;
            }
        }

        public void Dispose()
        {
            Incoming.CompleteAdding();
            lock (owner._open)
            {
                if (owner._open.GetValueOrDefault(number) != this || !owner._open.Remove(number) || owner._hasEnded) return;
            }

            owner.TrySend(number, default);
        }
    }
}
