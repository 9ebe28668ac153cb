namespace Inspector.Protocol;

[Wire]
public enum ExtensionRight
{
    Unknown,
    /// <summary>The name, path, type and preview of the row that is selected.</summary>
    Selection,
    /// <summary>C# under the guard.</summary>
    Evaluate,
    /// <summary>C# for real.</summary>
    Execute,
    /// <summary>The target's records.</summary>
    Resources,
    /// <summary>The channel that has the extension's id as its name.</summary>
    Messages,
}

/// <summary>A manifest that has been checked. Each page that it names is among the extension's files.</summary>
[Wire]
public sealed record ExtensionManifest
{
    public const string FileName = "inspector-extension.json";

    public required string Id { get; init; }

    public required string Name { get; init; }

    public string? Description { get; init; }

    public required IReadOnlyList<ExtensionRight> Permissions { get; init; }

    public required IReadOnlyList<ExtensionPane> Panels { get; init; }

    public required IReadOnlyList<ExtensionPane> Sidebars { get; init; }

    public required IReadOnlyList<ExtensionTheme> Themes { get; init; }
}

/// <summary>A panel has a page. A sidebar has a page or an expression.</summary>
[Wire]
public sealed record ExtensionPane
{
    public required string Title { get; init; }

    public string? Page { get; init; }

    public string? Expression { get; init; }

    /// <summary>The types of value beside which a sidebar shows, where * stands for any text. Absent for all.</summary>
    public IReadOnlyList<string>? Types { get; init; }
}

[Wire]
public sealed record ExtensionTheme
{
    public required string Name { get; init; }

    /// <summary>Whether the colours that it leaves out come from the dark theme.</summary>
    public bool Dark { get; init; }

    public required IReadOnlyList<ThemeColor> Colors { get; init; }
}

[Wire]
public sealed record ThemeColor
{
    /// <summary>Such as "accent".</summary>
    public required string Token { get; init; }

    public required string Value { get; init; }
}
