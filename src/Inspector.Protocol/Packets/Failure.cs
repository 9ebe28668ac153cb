using System.Diagnostics.CodeAnalysis;

namespace Inspector.Protocol;

[Wire]
public enum ErrorCode
{
    Unknown,
    /// <summary>The bytes were no packet. The connection closes.</summary>
    BadPacket,
    BadRequest,
    /// <summary>The actor was released, or never existed.</summary>
    UnknownActor,
    UnknownMethod,
    NotFound,
    /// <summary>The request would run the app's code or change the app, and may not.</summary>
    Refused,
    /// <summary>The app's code was run, and threw.</summary>
    Threw,
    TimedOut,
    Cancelled,
    /// <summary>The request goes past a documented limit.</summary>
    Limit,
    /// <summary>The target cannot be reached, or has gone.</summary>
    Unreachable,
    /// <summary>A fault of ours. The agent's log has the details.</summary>
    Internal,
    /// <summary>This target cannot do that at all: it is a dump, or its runtime lacks the means.</summary>
    Unsupported,
}

/// <summary>Why a request failed: a code for programs, and a sentence or two for people.</summary>
[Wire]
public sealed record Failure
{
    public Failure()
    {
    }

    [SetsRequiredMembers]
    public Failure(ErrorCode code, string message) => (Code, Message) = (code, message);

    public required ErrorCode Code { get; init; }

    public required string Message { get; init; }
}
