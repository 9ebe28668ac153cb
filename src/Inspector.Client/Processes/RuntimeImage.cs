using System.Diagnostics;
using System.Text;

namespace Inspector.Client;

/// <summary>Reads the file that holds a process's runtime: the runtime's library, or a single-file app.</summary>
internal static class RuntimeImage
{
    // A single-file app starts with the runtime, and any program with its exported names.
    private const int RuntimeBytes = 24 * 1024 * 1024, ExportBytes = 256 * 1024;

    public static bool IsNativeAot(string path) => Head(path, ExportBytes).IndexOf("\0DotNetRuntimeDebugHeader\0"u8) >= 0;

    public static Version? VersionOf(string path)
    {
        if (InstalledVersionOf(path) is { } shared) return shared;
        if (OperatingSystem.IsWindows()) return FromFileVersion(FileVersionInfo.GetVersionInfo(path).FileVersion?.Replace(',', '.') ?? "");

        var mark = "@(#)Version "u8;
        var image = Head(path, RuntimeBytes);
        return image.IndexOf(mark) is >= 0 and var at ? FromFileVersion(Encoding.ASCII.GetString(image[(at + mark.Length)..Math.Min(at + 64, image.Length)])) : null;
    }

    /// <summary>From the path alone, for a file of a .NET installation.</summary>
    public static Version? InstalledVersionOf(string path) => Path.GetDirectoryName(path) is var folder
        && Path.GetFileName(Path.GetDirectoryName(folder)) == "Microsoft.NETCore.App" && Version.TryParse(Path.GetFileName(folder)?.Split('-')[0], out var version) ? version : null;

    // 8.0.3126.42015 is 8.0.31, and .NET Core up to 3.1 counted from 4.
    private static Version? FromFileVersion(string text) => !Version.TryParse(text.Split(' ', '\0')[0], out var file) ? null
        : file.Major == 4 ? new Version(3, 1)
        : new Version(file.Major, file.Minor, Math.Max(file.Build, 0) / 100);

    public static ReadOnlySpan<byte> Head(string path, int bytes)
    {
        try
        {
            using var file = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
            var head = GC.AllocateUninitializedArray<byte>((int)Math.Min(bytes, RandomAccess.GetLength(file)));
            return head.AsSpan(0, RandomAccess.Read(file, head, 0));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}
