namespace Inspector.Client;

/// <summary>Hears each piece of a request's byte stream, in order, with the length of the whole.</summary>
public delegate void BulkReceiver(ReadOnlyMemory<byte> bytes, long total);

/// <summary>The calling end of a transport. Any number of requests may be under way, from any threads.</summary>
public sealed class Connection : IDisposable
{
    private static readonly Failure Lost = new(ErrorCode.Unreachable, "The connection ended: the target has exited, or its agent was detached.");

    private readonly ITransport _transport;
    private readonly Dictionary<long, Action<Packet>> _pending = [];
    private readonly TaskCompletionSource<Greeting> _greeted = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource<Failure> _closed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly object _sending = new();
    private long _lastId, _received;
    private bool _cannotWrite;

    /// <param name="transport">Owned by the connection from here on.</param>
    public Connection(ITransport transport)
    {
        _transport = transport;
        new Thread(Read) { IsBackground = true, Name = "Inspector replies" }.UnsafeStart();
    }

    /// <summary>Every event, on the thread that reads the transport.</summary>
    public event Action<Packet>? EventReceived;

    /// <summary>Fails with an <see cref="InspectorException"/> if the server refuses, or closes first.</summary>
    public Task<Greeting> Greeting => _greeted.Task;

    /// <summary>Ends with the connection, and tells why as far as the server has said.</summary>
    public Task<Failure> Closed => _closed.Task;

    /// <summary>How many packets have come.</summary>
    internal long Received => Interlocked.Read(ref _received);

    /// <exception cref="InspectorException">The reply is an error, or the connection ended first.</exception>
    public async Task<Body> RequestAsync(string actor, string name, Body? arguments, BulkReceiver? receiver = null, CancellationToken cancellation = default)
    {
        cancellation.ThrowIfCancellationRequested();
        var reply = new TaskCompletionSource<Packet>(TaskCreationOptions.RunContinuationsAsynchronously);
        var id = Send(actor, name, arguments, packet =>
        {
            if (packet.Type != PacketType.Bulk) reply.TrySetResult(packet);
            else if (!reply.Task.IsCompleted) Deliver(packet, receiver, reply);
        });

        using var registration = cancellation.Register(() =>
        {
            if (reply.TrySetCanceled(cancellation)) Cancel(id);
        });
        var last = await reply.Task.ConfigureAwait(false);
        return last.Error is { } failure ? throw new InspectorException(failure) : last.Body ?? Body.EmptyMap;
    }

    /// <summary>Sends a request and returns its id. The sink gets its bulk packets, then exactly one reply or error.</summary>
    internal long Send(string actor, string name, Body? arguments, Action<Packet> sink)
    {
        var id = Interlocked.Increment(ref _lastId);
        var frame = PacketCodec.Encode(new Packet { Type = PacketType.Request, Id = id, Actor = actor, Name = name, Body = arguments });

        // The server would close the whole connection over such a frame.
        var refusal = frame.Length > Limits.RequestBytes ? new Failure(ErrorCode.Limit, $"A request has at most {Limits.RequestBytes} bytes.") : null;
        lock (_pending)
        {
            if (Closed.IsCompleted) refusal = Closed.Result;
            if (refusal is null) _pending.Add(id, sink);
        }

        if (refusal is null) Write(frame);
        else sink(new Packet { Type = PacketType.Error, Id = id, Error = refusal });
        return id;
    }

    internal void Cancel(long id) => Write(PacketCodec.Encode(new Packet { Type = PacketType.Cancel, Id = id }));

    public IDisposable Subscribe(string actor, string name, Action<Body> handler)
    {
        void Filter(Packet packet)
        {
            if (packet.Actor == actor && packet.Name == name) handler(packet.Body ?? Body.EmptyMap);
        }

        EventReceived += Filter;
        return new Subscription(() => EventReceived -= Filter);
    }

    public void Dispose() => _transport.Dispose();

    private static void Deliver(Packet packet, BulkReceiver? receiver, TaskCompletionSource<Packet> reply)
    {
        try
        {
            receiver?.Invoke(packet.Bytes ?? default, packet.Total ?? 0);
        }
        catch (Exception error)
        {
            reply.TrySetException(error);
        }
    }

    private void Write(ReadOnlyMemory<byte> frame)
    {
        lock (_sending)
        {
            if (_cannotWrite || _transport.TrySend(frame)) return;
            _cannotWrite = true;
        }

        // The last records of a process that has exited may still be unread. The reader closes when it comes to their end.
        _ = Task.WhenAny(Closed, Task.Delay(TimeSpan.FromSeconds(Limits.FarewellSeconds))).ContinueWith(_ => _transport.Dispose(), TaskScheduler.Default);
    }

    private void Read()
    {
        var why = Lost;
        try
        {
            while (_transport.Receive(Limits.FrameBytes) is { } frame) why = Accept(PacketCodec.Decode(frame)) ?? why;
        }
        catch (Exception error)
        {
            why = new Failure(ErrorCode.Unreachable, "The connection was closed over a fault: " + error.Message);
        }

        _transport.Dispose();
        KeyValuePair<long, Action<Packet>>[] unanswered;
        lock (_pending)
        {
            _closed.SetResult(why);
            unanswered = [.. _pending];
            _pending.Clear();
        }

        if (!_greeted.Task.IsCompleted) _greeted.SetException(new InspectorException(why));
        foreach (var (id, sink) in unanswered) sink(new Packet { Type = PacketType.Error, Id = id, Error = why });
    }

    /// <summary>Returns the server's reason, if it says that it is closing. Packets of a newer kind are passed over.</summary>
    private Failure? Accept(Packet packet)
    {
        Interlocked.Increment(ref _received);
        switch (packet)
        {
            case { Type: PacketType.Greeting, Body: { } body }:
                _greeted.TrySetResult(body.Decode(WireCodec.ReadGreeting));
                break;
            case { Type: PacketType.Event }:
                EventReceived?.Invoke(packet);
                break;
            case { Type: PacketType.Reply or PacketType.Error or PacketType.Bulk, Id: { } id }:
                Action<Packet>? sink;
                lock (_pending)
                {
                    if (_pending.TryGetValue(id, out sink) && packet.Type != PacketType.Bulk) _pending.Remove(id);
                }

                sink?.Invoke(packet);
                break;
            case { Type: PacketType.Error }:
                return packet.Error;
        }

        return null;
    }

    private sealed class Subscription(Action end) : IDisposable
    {
        public void Dispose() => end();
    }
}
