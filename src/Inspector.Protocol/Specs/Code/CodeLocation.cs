namespace Inspector.Protocol;

/// <summary>A place in compiled code: all that a target records. The tool maps it to a name and a source location.</summary>
[Wire]
public sealed record CodeLocation
{
    /// <summary>The module's version id, as 32 hex digits. Empty for a dynamic method.</summary>
    public required string Module { get; init; }

    /// <summary>A method definition's metadata token, or a type definition's.</summary>
    public required int Token { get; init; }

    /// <summary>The IL offset. Absent for the method as a whole, and where the runtime does not know it.</summary>
    public int? Offset { get; init; }

    /// <summary>Present only where the module has no file of its own, from which the tool could read the name, and for a link.</summary>
    public string? Name { get; init; }

    /// <summary>Marks no code but a link: the frames before it ran as the task of this name, and those after it scheduled that. Absent for code.</summary>
    public bool Link { get; init; }
}

[Wire]
public sealed record CallChain
{
    /// <summary>Innermost first.</summary>
    public required IReadOnlyList<CodeLocation> Frames { get; init; }

    /// <summary>How many outer frames were cut off. Absent for none.</summary>
    public int Omitted { get; init; }
}

[Wire]
public enum CodeOwner
{
    Unknown,
    App,
    Package,
    Framework,
}

[Wire]
public sealed record ModuleInfo
{
    /// <summary>Its version id, as 32 hex digits.</summary>
    public required string Id { get; init; }

    /// <summary>The assembly's simple name.</summary>
    public required string Name { get; init; }

    /// <summary>The file that it was loaded from, which may have changed since. Absent where it came from memory or from a single-file bundle.</summary>
    public string? Path { get; init; }

    /// <summary>Without a path, the process's executable, which may be a bundle that holds the module.</summary>
    public string? Bundle { get; init; }

    /// <summary>The agent's guess, from its name and its signature.</summary>
    public required CodeOwner Owner { get; init; }
}
