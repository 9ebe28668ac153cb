namespace Inspector.Protocol;

/// <summary>The extensions that have a manifest, and the user's leave for them. Lives in the viewer's host, with the id "pageExtensions".</summary>
[ActorSpec]
public abstract partial class PageExtensionsSpec : Actor
{
    public const string WellKnownId = "pageExtensions";

    /// <summary>Those in the user's folders, then those in the assemblies that the target has loaded so far.</summary>
    public abstract Outcome<FoundExtensions> List(ActorCall call, string target);

    /// <summary>The digest is the one that the user was shown. Enabling fails if the files have changed since.</summary>
    public abstract Outcome<Done> SetEnabled(ActorCall call, string target, string key, string digest, bool enabled);

    /// <summary>Lists this folder from now on, in later launches too. It enables nothing.</summary>
    public abstract Outcome<Done> AddFolder(ActorCall call, string folder);

    /// <summary>Forgets the folder, and the leave for it.</summary>
    public abstract Outcome<Done> RemoveFolder(ActorCall call, string folder);
}

[Wire]
public sealed record FoundExtensions
{
    public required IReadOnlyList<PageExtension> Extensions { get; init; }

    /// <summary>A sentence for each reason why some may be missing, or cannot be enabled.</summary>
    public required IReadOnlyList<string> Problems { get; init; }
}

[Wire]
public sealed record PageExtension
{
    /// <summary>Tells where it comes from. Nothing in its manifest goes into it.</summary>
    public required string Key { get; init; }

    /// <summary>Of all its files. Empty where they could not be read.</summary>
    public required string Digest { get; init; }

    /// <summary>The assembly that embeds it. Absent for one in a folder on the tool's machine.</summary>
    public string? Assembly { get; init; }

    /// <summary>A full path, or the start of its resources' names.</summary>
    public required string Folder { get; init; }

    /// <summary>Absent where it has a problem.</summary>
    public ExtensionManifest? Manifest { get; init; }

    /// <summary>Why it cannot be used.</summary>
    public string? Problem { get; init; }

    public bool Enabled { get; init; }

    /// <summary>Why it does not run although the user has enabled it.</summary>
    public string? Notice { get; init; }

    /// <summary>The secret path under which its files are served, with a slash at each end. Absent unless it runs.</summary>
    public string? Address { get; init; }
}
