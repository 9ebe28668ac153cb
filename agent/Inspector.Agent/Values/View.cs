namespace Inspector.Agent.Values;

/// <summary>How one value reads at one moment. Previews, listings, paths and JSON are all made from it, so they agree.</summary>
internal sealed record View(ValueKind Kind)
{
    public string? Text { get; init; }

    /// <summary>Stands in for the text where that may be long.</summary>
    public TextSource? LongText { get; init; }

    /// <summary>Stands in for the real type's name, on nodes.</summary>
    public string? TypeName { get; init; }

    public Entries? Entries { get; init; }

    /// <summary>Rows that the previewer has worked out. May be lazy, and is enumerated once per use.</summary>
    public IEnumerable<Row> Facts { get; init; } = [];

    /// <summary>The rows of the preview, where those are not simply the first rows.</summary>
    public IEnumerable<Row>? Brief { get; init; }

    /// <summary>The members of types that derive from this one are listed after the facts. Null lists none.</summary>
    public Type? MembersBelow { get; init; }

    /// <summary>Whether the line says it all, so that the value needs no handle.</summary>
    public bool IsLeaf { get; init; }

    /// <summary>A sentence on what the listing lacks. Lazy, since only a listing shows it.</summary>
    public Func<string?>? Note { get; init; }

    /// <summary>Set for a frame.</summary>
    public CodeLocation? Code { get; init; }

    public bool Callable { get; init; }

    public static View Leaf(ValueKind kind, string text) => new(kind) { Text = text, IsLeaf = true };
}
