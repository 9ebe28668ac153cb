namespace Inspector.Protocol;

public static class ExtensionSize
{
    /// <summary>The limit that so many files and bytes go past, or null.</summary>
    public static string? FaultOf(int files, long bytes) =>
        files > Limits.ExtensionFiles ? $"It has more than {Limits.ExtensionFiles} files."
        : bytes > Limits.ExtensionBytes ? $"Its files are larger than {Limits.ExtensionBytes / 1024 / 1024} MiB together."
        : null;
}
