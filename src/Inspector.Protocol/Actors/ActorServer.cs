using System.Buffers;

namespace Inspector.Protocol;

/// <summary>Serves one connection. Each request gets exactly one reply, and no failure gets past this class.</summary>
public sealed class ActorServer
{
    private readonly ITransport _transport;
    private readonly Actor _root;
    private readonly Action<string, Exception> _report;
    private readonly Action _close;
    private readonly WorkerThreads _workers;
    private readonly Dictionary<long, ActorCall> _pending = [];
    private readonly object _sending = new();

    /// <param name="transport">Owned by the server from here on.</param>
    /// <param name="root">The top of the actor tree.</param>
    /// <param name="report">Hears of each fault that the server contains. Must not throw.</param>
    public ActorServer(ITransport transport, RootSpec root, Action<string, Exception> report)
    {
        (_transport, _root, _report, _close) = (transport, root, report, Close);
        _workers = new WorkerThreads(Serve);
        Actors = new ActorTree(this, root);
    }

    public ActorTree Actors { get; }

    /// <summary>Sees each request and cancellation first, and returns true for one that it has passed to another server.</summary>
    public Func<Packet, bool>? Forward { get; set; }

    /// <summary>Greets, then serves on the calling thread until the connection ends. By then every actor is destroyed.</summary>
    public void Run(Greeting greeting)
    {
        Contain("Reading from a client", () =>
        {
            Send(new Packet { Type = PacketType.Greeting, Body = Body.Encode((ref writer) => WireCodec.Write(ref writer, greeting)) });
            ReadPackets();
        });
        Contain("Closing a connection", _close);
        _workers.Stop();
        lock (_pending)
        {
            foreach (var call in _pending.Values) call.Cancel();
        }

        Contain("Destroying actors", () => Actors.Destroy(_root));
    }

    /// <summary>Instead of running, tells the client why not.</summary>
    public void Refuse(Failure why)
    {
        Send(Error(null, why));
        Close();
    }

    public void Close() => _transport.Dispose();

    /// <summary>May block on a slow client, so never call it on one of the app's threads.</summary>
    public void Send(Packet packet) => Send(packet, new ArrayBufferWriter<byte>());

    internal void Send(Packet packet, ArrayBufferWriter<byte> buffer)
    {
        var frame = PacketCodec.Encode(packet, buffer);
        if (frame.Length > Limits.FrameBytes)
            frame = PacketCodec.Encode(Error(packet.Id, new Failure(ErrorCode.Limit, $"The reply is longer than {Limits.FrameBytes} bytes. Ask for less at a time.")));

        lock (_sending)
        {
            if (!_transport.TrySend(frame)) Close();
        }
    }

    private static Packet Error(long? id, Failure failure) => new() { Type = PacketType.Error, Id = id, Error = failure };

    private void ReadPackets()
    {
        try
        {
            while (_transport.Receive(Limits.RequestBytes) is { } frame) Accept(PacketCodec.Decode(frame));
        }
        catch (InvalidDataException error)
        {
            Send(Error(null, new Failure(ErrorCode.BadPacket, error.Message)));
            _report("A client was cut off", error);
        }
    }

    private void Accept(Packet packet)
    {
        switch (packet)
        {
            case { Type: PacketType.Request, Id: { } id, Actor: { } actor, Name: { } method }:
                if (Forward?.Invoke(packet) != true) Admit(new ActorCall(this, id, actor, method, packet.Body ?? Body.EmptyMap));
                break;
            case { Type: PacketType.Cancel, Id: { } id }:
                if (Forward?.Invoke(packet) == true) break;
                lock (_pending) _pending.GetValueOrDefault(id)?.Cancel();
                break;
            case { Id: { } id }:
                Send(Error(id, new Failure(ErrorCode.BadRequest, "A client sends requests, each with an actor and a name, and cancellations.")));
                break;
            default:
                throw new InvalidDataException("A client's packet needs an id.");
        }
    }

    private void Admit(ActorCall call)
    {
        bool admitted;
        lock (_pending)
        {
            if (_pending.ContainsKey(call.Id)) throw new InvalidDataException($"Request {call.Id} is still running, so its id cannot be used again.");
            admitted = _pending.Count < Limits.PendingRequests && _pending.TryAdd(call.Id, call);
        }

        if (admitted)
            _workers.Post(call);
        else
            Send(Error(call.Id, new Failure(ErrorCode.Limit, $"{Limits.PendingRequests} requests are already pending. Wait for some replies first.")));
    }

    // Nothing is allocated outside a try block here: in a heap that is full, that would throw on a bare thread and end the app.
    private void Serve(ActorCall call)
    {
        try
        {
            Reply(call, Invoke(call));
        }
        catch (Exception error)
        {
            ReplyOrClose(call, error);
        }

        if (call.AfterReply is { } after) Contain("After a reply", after);
    }

    private void Reply(ActorCall call, Outcome<Body?> outcome)
    {
        lock (_pending) _pending.Remove(call.Id);
        Send(outcome.Failed ? Error(call.Id, outcome.Failure) : new Packet { Type = PacketType.Reply, Id = call.Id, Body = outcome.Value });
    }

    // A client that can be told nothing must not wait for ever.
    private void ReplyOrClose(ActorCall call, Exception error)
    {
        try
        {
            Reply(call, Explain(call, error));
        }
        catch (Exception second)
        {
            _report("Replying", second);
            Contain("Closing a connection", _close);
        }
    }

    private Failure Explain(ActorCall call, Exception error)
    {
        _report($"Serving '{call.Method}'", error);
        return error is OutOfMemoryException
            ? new Failure(ErrorCode.Limit, $"The process has run out of memory, threads or handles while serving '{call.Method}'. 'inspector dump' needs none of its heap.")
            : new Failure(ErrorCode.Internal, $"Inspector failed while serving '{call.Method}': {error.Message}");
    }

    private Outcome<Body?> Invoke(ActorCall call)
    {
        try
        {
            if (call.IsCancelled) return ActorCall.Cancelled;
            var actor = Actors.Find<Actor>(call.Actor);
            return actor.Failed ? actor.Failure : actor.Value.Dispatch(call);
        }
        catch (Exception error) when (PacketCodec.IsMalformed(error))
        {
            return new Failure(ErrorCode.BadRequest, $"The arguments do not fit '{call.Method}': {error.Message}");
        }
    }

    private void Contain(string doing, Action action)
    {
        try
        {
            action();
        }
        catch (Exception error)
        {
            _report(doing, error);
        }
    }
}
