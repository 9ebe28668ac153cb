namespace Inspector.Protocol;

[Wire]
public sealed record Census
{
    /// <summary>The most bytes first, and without Inspector's own. Two load contexts can each have a type of one name.</summary>
    public required IReadOnlyList<TypeTally> Types { get; init; }

    /// <summary>The objects of Inspector's own types, which no row has. The strings and arrays that those hold are in the rows.</summary>
    public required Tally Own { get; init; }

    /// <summary>Whether a full collection ran just before. Otherwise the figures include garbage.</summary>
    public bool Collected { get; init; }

    /// <summary>For how long the app was stopped, a collection included. 0 for a dump.</summary>
    public required double PauseMilliseconds { get; init; }

    /// <summary>Sentences on what the census lacks, or how it was made. Absent for none.</summary>
    public IReadOnlyList<string>? Notes { get; init; }
}

[Wire]
public sealed record Tally
{
    public required long Count { get; init; }

    public required long Bytes { get; init; }
}

[Wire]
public sealed record TypeTally
{
    /// <summary>As C# writes it, with namespaces.</summary>
    public required string Name { get; init; }

    /// <summary>The simple name of its assembly; for an array, of its element's.</summary>
    public required string Assembly { get; init; }

    public required CodeOwner Owner { get; init; }

    public required long Count { get; init; }

    /// <summary>The objects' own sizes, without what they refer to.</summary>
    public required long Bytes { get; init; }

    /// <summary>Generations 0, 1 and 2, then the large, the pinned and the frozen objects. Absent where the runtime does not tell.</summary>
    public IReadOnlyList<Tally>? Generations { get; init; }
}

[Wire]
public sealed record Instances
{
    /// <summary>A group whose entries are the objects that were taken. Its handle keeps them alive.</summary>
    public required Member Group { get; init; }

    /// <summary>The types that had instances, the most first.</summary>
    public required IReadOnlyList<string> Types { get; init; }

    /// <summary>How many objects those have, whatever the condition.</summary>
    public required long Total { get; init; }

    /// <summary>How many of them the condition was tried on. It stops once enough have passed. Absent without a condition.</summary>
    public long? Tried { get; init; }

    /// <summary>Whether a full collection ran just before. Otherwise some may be garbage.</summary>
    public bool Collected { get; init; }

    public required double PauseMilliseconds { get; init; }

    /// <summary>Sentences on what may be missing, such as objects for which the guard refused the condition. Absent for none.</summary>
    public IReadOnlyList<string>? Notes { get; init; }
}
