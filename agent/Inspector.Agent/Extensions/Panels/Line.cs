namespace Inspector.Agent.Extensions.Panels;

/// <summary>A node or a row during one reading, with the app's own objects.</summary>
internal sealed class Line(Line? parent, object? item, string id, string key)
{
    public Line? Parent => parent;

    public object? Item => item;

    public string Id => id;

    public string Key => key;

    public int Depth { get; } = parent?.Depth + 1 ?? 0;

    public Answer[]? Cells { get; set; }

    public RowIcon? Icon { get; set; }

    public bool HasChildren { get; set; }

    public PanelPage? Page { get; set; }

    /// <summary>Those of its children that a search has found, or has found something below.</summary>
    public List<Line>? Found { get; set; }

    public bool IsCycle
    {
        get
        {
            var ancestor = parent;
            while (ancestor is not null && ancestor.Key != key) ancestor = ancestor.Parent;
            return ancestor is not null;
        }
    }
}
