namespace Inspector.Protocol;

/// <summary>Sends a page's spans to an OTLP collector. Lives in the viewer's host, with the id "exports", and ends with the page.</summary>
[ActorSpec]
public abstract partial class ExportsSpec : Actor
{
    public const string WellKnownId = "exports";

    /// <summary>Takes the place of an earlier start, and gives the endpoint. What is absent comes from the host's OTEL_ variables. Nothing is sent yet.</summary>
    public abstract Outcome<string> Start(ActorCall call, string? url = null, string? protocol = null);

    /// <summary>Replies once the collector has answered, with the sums since the start.</summary>
    public abstract Outcome<ExportStatus> Send(ActorCall call, string name, int pid, IReadOnlyList<Resource> spans);

    public abstract Outcome<Done> Stop(ActorCall call);
}

/// <summary>What has become of the spans that an export was given. Those that its sampler left out are in no count.</summary>
[Wire]
public sealed record ExportStatus
{
    /// <summary>Those that the collector has accepted.</summary>
    public required long Sent { get; init; }

    /// <summary>Those that it did not take, and those that did not fit a queue.</summary>
    public required long Lost { get; init; }

    public required long Waiting { get; init; }

    /// <summary>Why the last attempt failed. Absent if it did not.</summary>
    public string? Problem { get; init; }
}
