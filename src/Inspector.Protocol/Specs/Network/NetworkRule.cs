namespace Inspector.Protocol;

/// <summary>What is done to the outgoing requests that match. All that match apply, in order, up to the first that answers or fails.</summary>
[Wire]
public sealed record NetworkRule
{
    /// <summary>"*" stands for any text. The scheme, the host with it, and the query may be left out.</summary>
    public required string Url { get; init; }

    /// <summary>Absent for any.</summary>
    public string? Method { get; init; }

    /// <summary>Lower ones apply first.</summary>
    public int Order { get; init; }

    public bool Disabled { get; init; }

    /// <summary>Answers with this status, and sends nothing.</summary>
    public int? Status { get; init; }

    /// <summary>The answer's body. Without a status, that is 200.</summary>
    public string? Body { get; init; }

    /// <summary>Milliseconds, before all else.</summary>
    public int Delay { get; init; }

    /// <summary>Fails as a refused connection does, and sends nothing.</summary>
    public bool Fail { get; init; }

    public IReadOnlyList<HeaderEdit>? RequestHeaders { get; init; }

    public IReadOnlyList<HeaderEdit>? ResponseHeaders { get; init; }
}

[Wire]
public sealed record HeaderEdit
{
    public required string Name { get; init; }

    /// <summary>Takes the place of all that the header had. Absent to remove it.</summary>
    public string? Value { get; init; }
}

/// <summary>What has become of a connection's rules, and of its wish for bodies, in one process.</summary>
[Wire]
public sealed record RuleReport
{
    /// <summary>A sentence on why they have no effect. Absent if they have.</summary>
    public string? Problem { get; init; }

    /// <summary>Whether the process has yet to load HttpClient. They then apply from its first request.</summary>
    public bool Waiting { get; init; }

    /// <summary>For each rule that is on, in order.</summary>
    public required IReadOnlyList<RuleCount> Counts { get; init; }
}

[Wire]
public sealed record RuleCount
{
    public required string Key { get; init; }

    /// <summary>Those that it has touched. Exact, whatever was recorded.</summary>
    public required long Requests { get; init; }
}
