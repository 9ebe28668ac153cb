namespace Inspector.Protocol;

/// <summary>
/// A library's tree or table, while a client has it open. Its callbacks run for real, or under the guard on a read-only connection.
/// Requests fail with "notFound" once the library has removed it.
/// </summary>
[ActorSpec]
public abstract partial class PanelSpec : Actor
{
    /// <summary>Runs the app's code: the rows as they are now. The actor keeps the objects of its last two readings, and no others.</summary>
    public abstract Outcome<PanelReading> Read(ActorCall call, PanelQuery query);

    /// <summary>Runs the app's code: the row's object under the name "this", then its cells and its details, all with handles.</summary>
    public abstract Outcome<IReadOnlyList<PanelFact>> Details(ActorCall call, string row, string pool);

    /// <summary>Changes the app: runs an action on that row, or without one on the panel. A task is waited for.</summary>
    public abstract Outcome<ActionResult> Run(ActorCall call, string action, string pool, string? row = null);

    public abstract Outcome<Done> Close(ActorCall call);
}

[Wire]
public sealed record PanelQuery
{
    /// <summary>How many of the top rows to pass over.</summary>
    public int Skip { get; init; }

    /// <summary>The most rows under one parent, and at the top. Absent for the usual page.</summary>
    public int? Take { get; init; }

    /// <summary>How many levels below the top are open, besides the branches. Absent for none.</summary>
    public int Depth { get; init; }

    /// <summary>The nodes that are open.</summary>
    public IReadOnlyList<PanelBranch>? Branches { get; init; }

    /// <summary>Keeps the rows whose cells contain every word of it, in any case. A tree is searched, and opened down to them.</summary>
    public string? Filter { get; init; }

    /// <summary>The column that orders the rows of each parent. Absent for the library's own order.</summary>
    public string? SortBy { get; init; }

    public bool Descending { get; init; }
}

[Wire]
public sealed record PanelBranch
{
    public required string Row { get; init; }

    /// <summary>How many of its children to pass over.</summary>
    public int Skip { get; init; }
}

[Wire]
public sealed record PanelReading
{
    /// <summary>As it was for this reading, so its columns are those of the cells.</summary>
    public required PanelInfo Panel { get; init; }

    /// <summary>Each node is followed by the rows below it.</summary>
    public required IReadOnlyList<PanelRow> Rows { get; init; }

    /// <summary>Of the top rows.</summary>
    public required PanelPage Page { get; init; }

    public required IReadOnlyList<PanelFact> Statistics { get; init; }

    /// <summary>A sentence on what was cut off. Absent where nothing was.</summary>
    public string? Note { get; init; }
}

/// <summary>Which part of a list of rows was read.</summary>
[Wire]
public sealed record PanelPage
{
    public required int Skip { get; init; }

    public required int Count { get; init; }

    public required int Total { get; init; }

    /// <summary>Whether counting stopped early.</summary>
    public bool AtLeast { get; init; }

    /// <summary>Why the library gave no rows, as the rest of a sentence about its callback: "threw IOException: …".</summary>
    public string? Problem { get; init; }
}

[Wire]
public sealed record PanelRow
{
    /// <summary>The same in each reading for as long as the row has the same key and the same parents.</summary>
    public required string Id { get; init; }

    /// <summary>Absent at the top.</summary>
    public int Depth { get; init; }

    /// <summary>One for each column, without handles.</summary>
    public required IReadOnlyList<PanelFact> Cells { get; init; }

    public RowIcon? Icon { get; init; }

    public bool HasChildren { get; init; }

    /// <summary>Whether it is one of its own ancestors. It then does not open.</summary>
    public bool IsCycle { get; init; }

    /// <summary>Absent unless it is open, or asking for its children has failed.</summary>
    public PanelPage? Children { get; init; }
}

/// <summary>What one callback gave: a cell, a detail or a statistic.</summary>
[Wire]
public sealed record PanelFact
{
    /// <summary>Absent for a cell of a row, which goes by its place.</summary>
    public string? Name { get; init; }

    /// <summary>Absent where there is a problem.</summary>
    public Grip? Value { get; init; }

    /// <summary>The rest of a sentence about the callback: "threw IOException: …".</summary>
    public string? Problem { get; init; }
}

[Wire]
public sealed record ActionResult
{
    /// <summary>What the action returned, or the exception that it threw. Absent where it gave nothing, or null.</summary>
    public Grip? Value { get; init; }

    public bool Threw { get; init; }
}

/// <summary>Numbered as in Inspector.Api, whose first is no icon.</summary>
[Wire]
public enum RowIcon
{
    Unknown,
    Folder,
    File,
    Box,
    Database,
    User,
    Globe,
    Clock,
    Gear,
    Tag,
    Lock,
    Running,
    Paused,
    Success,
    Info,
    Warning,
    Error,
}
