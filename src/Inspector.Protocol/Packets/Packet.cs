namespace Inspector.Protocol;

[Wire]
public enum PacketType
{
    Unknown,
    /// <summary>The server's first packet. Its body is a Greeting.</summary>
    Greeting,
    Request,
    /// <summary>Asks to stop the request with this id, which still gets its one reply or error.</summary>
    Cancel,
    Reply,
    /// <summary>A failed request, or without an id, why the server is closing the connection.</summary>
    Error,
    Event,
    /// <summary>A piece of the byte stream that belongs to the request with this id. Pieces come in order, before the reply.</summary>
    Bulk,
}

/// <summary>All that crosses a transport.</summary>
[Wire]
public sealed record Packet
{
    public required PacketType Type { get; init; }

    /// <summary>The request that this packet belongs to, numbered by the client. Absent on greetings and events.</summary>
    public long? Id { get; init; }

    /// <summary>The actor that a request goes to or an event comes from.</summary>
    public string? Actor { get; init; }

    /// <summary>The method or the event.</summary>
    public string? Name { get; init; }

    /// <summary>Arguments or result. Absent where there are none.</summary>
    public Body? Body { get; init; }

    /// <summary>Present on errors only.</summary>
    public Failure? Error { get; init; }

    /// <summary>Present on bulk packets only.</summary>
    public ReadOnlyMemory<byte>? Bytes { get; init; }

    /// <summary>The length of the whole byte stream, for progress. Present on bulk packets only.</summary>
    public long? Total { get; init; }
}
