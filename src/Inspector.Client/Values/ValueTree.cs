namespace Inspector.Client;

/// <summary>A value and what it holds, as plain data that needs no connection.</summary>
/// <param name="Member">Its row, with the whole path.</param>
public sealed record ValueTree(Member Member)
{
    /// <summary>Fields, properties and getters. Null where the value was not opened.</summary>
    public IReadOnlyList<ValueTree>? Members { get; init; }

    /// <summary>How many members follow those listed.</summary>
    public int MoreMembers { get; init; }

    /// <summary>Null for a value that is no collection or group, or was not opened.</summary>
    public IReadOnlyList<ValueTree>? Entries { get; init; }

    /// <summary>The position of the first listed entry.</summary>
    public long Skipped { get; init; }

    /// <summary>How many entries there are in all.</summary>
    public long Total { get; init; }

    /// <summary>Whether counting stopped early.</summary>
    public bool AtLeast { get; init; }

    /// <summary>Whether the collection changed during the read, so that entries may be missing or doubled.</summary>
    public bool Changed { get; init; }

    /// <summary>A custom formatter's body, which stands for the members.</summary>
    public IReadOnlyList<MarkupNode>? Body { get; init; }

    /// <summary>What is missing, and why.</summary>
    public string? Note { get; init; }

    /// <summary>The member or the listed entry of this name, such as "Total" or "[3]".</summary>
    /// <exception cref="KeyNotFoundException">None was read.</exception>
    public ValueTree this[string name] => (Members ?? []).Concat(Entries ?? []).FirstOrDefault(child => child.Member.Name == name)
        ?? throw new KeyNotFoundException(Members is null ? $"{Member.Path} was not opened. Read it with more depth." : $"'{name}' is not among what was read of {Member.Path}.");

    /// <summary>The value on one line, as the command line previews it.</summary>
    public override string ToString() => Member.Value is { } value ? GripText.Of(value) : Member.Refused is { } refused ? $"(not run: {refused.Reason})" : "(no value)";
}

/// <summary>How much of a value to read.</summary>
public sealed record TreeOptions
{
    public const int DefaultTake = 100;

    public int Depth { get; init; } = 1;

    /// <summary>Applies to the value itself: its entries, or else its members, or a text's characters.</summary>
    public long Skip { get; init; }

    /// <summary>Applies likewise, and to the entries at each level below. Null takes 100 entries, and all members and text.</summary>
    public int? Take { get; init; }

    /// <summary>The entries of each collection to list where <see cref="Take"/> is null.</summary>
    internal int UsualEntries { get; init; } = DefaultTake;

    /// <summary>Likewise, the characters of a text.</summary>
    internal int? UsualChars { get; init; }

    /// <summary>Plain fields under their real names, instead of what previewers make of them.</summary>
    public bool Raw { get; init; }

    /// <summary>Runs for real the getters that the guard refuses, which may change the app.</summary>
    public bool RunGetters { get; init; }

    /// <summary>Enumerates lazy sequences for real, which may change the app.</summary>
    public bool Enumerate { get; init; }
}
