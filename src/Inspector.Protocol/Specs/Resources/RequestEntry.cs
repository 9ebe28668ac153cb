namespace Inspector.Protocol;

[Wire]
public enum RequestDirection
{
    Unknown,
    Incoming,
    Outgoing,
    Database,
}

[Wire]
public enum RequestPhase
{
    Unknown,
    /// <summary>Waiting for a connection. Resolving, connecting and the handshake lie inside it.</summary>
    Queue,
    Dns,
    Connect,
    Tls,
    Send,
    /// <summary>Until the response's headers.</summary>
    Wait,
    /// <summary>The response's body. Absent for an outgoing request whose caller streams the body itself.</summary>
    Receive,
    /// <summary>Held back by a rule, before all else.</summary>
    Delay,
}

/// <summary>Why it failed is in the record's errors.</summary>
[Wire]
public sealed record RequestEntry
{
    public required RequestDirection Direction { get; init; }

    /// <summary>For a database command, its first word, such as SELECT.</summary>
    public required string Method { get; init; }

    /// <summary>With credentials masked. For a database command, who reported it, such as "EF Core" or "Npgsql".</summary>
    public required string Url { get; init; }

    /// <summary>The real URL, where something in it was masked. Never to be exported.</summary>
    public string? SecretUrl { get; init; }

    /// <summary>Whether it is still under way. Only a request that takes a while is sent as pending first.</summary>
    public bool Pending { get; init; }

    /// <summary>Microseconds; so far, if it is pending.</summary>
    public required long Duration { get; init; }

    /// <summary>Absent without a response.</summary>
    public int Status { get; init; }

    /// <summary>Such as "HTTP/1.1".</summary>
    public string? Protocol { get; init; }

    /// <summary>Why it failed, where no exception tells.</summary>
    public string? Failure { get; init; }

    public IReadOnlyList<HeaderLine>? RequestHeaders { get; init; }

    public IReadOnlyList<HeaderLine>? ResponseHeaders { get; init; }

    /// <summary>In order. A phase that did not happen, or is not known, is left out.</summary>
    public IReadOnlyList<PhaseTime>? Phases { get; init; }

    /// <summary>An incoming request's caller, as address and port.</summary>
    public string? Remote { get; init; }

    /// <summary>The name of the endpoint that served an incoming request.</summary>
    public string? Endpoint { get; init; }

    /// <summary>A database command's text. Its parameters' values are not read.</summary>
    public string? Statement { get; init; }

    /// <summary>The rules that touched it, of any connection, in the command line's words.</summary>
    public IReadOnlyList<string>? Rules { get; init; }

    /// <summary>Only with the switch "bodies", and only for an outgoing request that has one.</summary>
    public CapturedBody? RequestBody { get; init; }

    /// <summary>Likewise. The record waits a while for a body that the app reads as a stream.</summary>
    public CapturedBody? ResponseBody { get; init; }
}

[Wire]
public sealed record HeaderLine
{
    public required string Name { get; init; }

    /// <summary>With credentials masked.</summary>
    public required string Value { get; init; }

    /// <summary>The real value, where something in it was masked. Never to be exported.</summary>
    public string? Secret { get; init; }
}

/// <summary>In microseconds, from the request's beginning.</summary>
[Wire]
public sealed record PhaseTime
{
    public required RequestPhase Phase { get; init; }

    public required long Start { get; init; }

    public required long Duration { get; init; }
}
