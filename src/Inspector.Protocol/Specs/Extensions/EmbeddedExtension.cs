namespace Inspector.Protocol;

/// <summary>The resources of one assembly whose names start like that of an extension's manifest.</summary>
[Wire]
public sealed record EmbeddedExtension
{
    /// <summary>The module's version id.</summary>
    public required string Module { get; init; }

    public required string Assembly { get; init; }

    /// <summary>The manifest's resource name up to its last slash.</summary>
    public required string Folder { get; init; }

    /// <summary>Empty where it has a problem.</summary>
    public required IReadOnlyList<EmbeddedFile> Files { get; init; }

    /// <summary>The limit that it goes past.</summary>
    public string? Problem { get; init; }
}

[Wire]
public sealed record EmbeddedFile
{
    /// <summary>From the folder, with forward slashes.</summary>
    public required string Path { get; init; }

    public required long Bytes { get; init; }
}
