namespace Inspector.Analysis.Symbols;

/// <summary>Files are copied into memory, never mapped or kept open, so that a build can replace them at any time.</summary>
internal static class WholeFile
{
    /// <exception cref="IOException">It is missing, or longer than the limit.</exception>
    public static byte[] Read(string path, int limit)
    {
        var length = LengthOf(path);
        if (length == 0) return [];
        if (length > limit) throw new IOException($"It is longer than {limit / (1024 * 1024)} MB.");

        using var file = Open(path);
        var bytes = new byte[length];
        file.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>0 for a pipe or a device, which could make opening it wait for ever.</summary>
    public static long LengthOf(string path) => ((FileInfo?)File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true) ?? new FileInfo(path)).Length;

    public static FileStream Open(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    /// <summary>For a path that a compiler recorded. Looking at a share would go to the network.</summary>
    public static bool ExistsLocally(string path) => path is not ['\\' or '/', '\\' or '/', ..] && Path.IsPathFullyQualified(path) && File.Exists(path);

    /// <summary>The last part of a path from any system.</summary>
    public static string NameOf(string path) => path[(path.LastIndexOfAny(['/', '\\']) + 1)..];

    /// <summary>What reading a missing, cut or damaged file can throw. The metadata reader trusts its input in places.</summary>
    public static bool IsUnreadable(Exception error) =>
        error is IOException or UnauthorizedAccessException or BadImageFormatException or InvalidDataException or InvalidOperationException or ArgumentException
            or OverflowException or InvalidCastException or IndexOutOfRangeException or System.Text.Json.JsonException;
}
