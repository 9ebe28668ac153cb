using System.Runtime.Versioning;

namespace Inspector.Client;

/// <summary>Whoever can change a folder on the way to the agent's files can run code in the target.</summary>
internal static class PrivateFolder
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    /// <summary>Makes the folder if need be. Null if only this user can enter or replace it, or else why not.</summary>
    public static string? Create(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            Directory.CreateDirectory(path);
            return null;
        }

        if (Exposure(path) is { } exposure) return exposure;
        CreateEach(path);

        // Again, since someone may have made a part of it meanwhile.
        if (Exposure(path) is { } planted) return planted;
        File.SetUnixFileMode(path, OwnerOnly);
        return null;
    }

    /// <summary>How another user could change what lies at this path, or null. On Windows the user's profile sees to it.</summary>
    public static string? Exposure(string path)
    {
        if (OperatingSystem.IsWindows()) return null;
        var user = Posix.CurrentUser;
        for (var part = path; part is not null; part = Path.GetDirectoryName(part))
        {
            if (!Path.Exists(part)) continue;
            if (new FileInfo(part).LinkTarget is not null && File.ResolveLinkTarget(part, returnFinalTarget: true) is { } real && Exposure(real.FullName) is { } behind) return behind;

            var (owner, group) = Posix.OwnerOf(part) ?? (user, user);
            if (owner != user && owner != 0) return $"{part} belongs to another user";

            // Many systems give each user a group of the same number, and let that group write. In a sticky folder only an entry's owner can replace it.
            var mode = File.GetUnixFileMode(part);
            var isShared = mode.HasFlag(UnixFileMode.OtherWrite) || (mode.HasFlag(UnixFileMode.GroupWrite) && group != owner);
            if (isShared && (part == path || !mode.HasFlag(UnixFileMode.StickyBit))) return $"other users can write to {part}";
        }

        return null;
    }

    // Directory.CreateDirectory gives the mode only to the last folder.
    [UnsupportedOSPlatform("windows")]
    private static void CreateEach(string path)
    {
        if (Directory.Exists(path)) return;
        if (Path.GetDirectoryName(path) is { } parent) CreateEach(parent);
        Directory.CreateDirectory(path, OwnerOnly);
    }
}
