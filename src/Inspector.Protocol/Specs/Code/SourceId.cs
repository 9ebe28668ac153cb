namespace Inspector.Protocol;

/// <summary>A text that can be shown: an authored file, or a type's decompiled code.</summary>
[Wire]
public sealed record SourceId
{
    public required string Module { get; init; }

    /// <summary>The token of a document in the module's PDB, or of a type. A nested type's text is that of the outermost type around it.</summary>
    public required int Token { get; init; }
}

[Wire]
public enum SourceOrigin
{
    Unknown,
    /// <summary>In the PDB.</summary>
    Embedded,
    /// <summary>On disk, with the checksum that the compiler recorded.</summary>
    Disk,
    /// <summary>On disk, with another checksum. It is not shown.</summary>
    Changed,
    Missing,
    Decompiled,
}

[Wire]
public sealed record SourceEntry
{
    public required SourceId Id { get; init; }

    /// <summary>A file's name, or a type's.</summary>
    public required string Name { get; init; }

    /// <summary>A file's folder below the one that all the module's files share, with "/" between its parts; or a type's namespace.</summary>
    public required string Folder { get; init; }

    public required string Assembly { get; init; }

    public required SourceOrigin Origin { get; init; }
}

[Wire]
public sealed record ModuleContents
{
    public required IReadOnlyList<SourceEntry> Files { get; init; }

    public required IReadOnlyList<SourceEntry> Types { get; init; }

    /// <summary>A sentence on why there are no symbols. Absent where there are.</summary>
    public string? Problem { get; init; }
}

[Wire]
public sealed record SourceText
{
    public required SourceEntry Entry { get; init; }

    /// <summary>Lines end in a line feed alone.</summary>
    public required string Text { get; init; }

    /// <summary>Where it was read from: the file, the path that the PDB has for an embedded one, or the assembly.</summary>
    public string? Path { get; init; }
}

/// <summary>Lines and columns count from 1.</summary>
[Wire]
public sealed record SourcePlace
{
    public required SourceId Source { get; init; }

    /// <summary>Absent for the text as a whole.</summary>
    public int Line { get; init; }

    public int Column { get; init; }

    /// <summary>A sentence on why this is not the authored file.</summary>
    public string? Note { get; init; }
}

/// <summary>A code location, with the module that it lies in.</summary>
[Wire]
public sealed record LocatedCode
{
    public required CodeLocation Location { get; init; }

    public required ModuleInfo Module { get; init; }
}
