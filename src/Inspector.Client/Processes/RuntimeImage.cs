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
        var folder = Path.GetDirectoryName(path);
        if (Path.GetFileName(Path.GetDirectoryName(folder)) == "Microsoft.NETCore.App" && Version.TryParse(Path.GetFileName(folder)?.Split('-')[0], out var shared)) return shared;

        // 8.0.3126.42015 is 8.0.31, and .NET Core up to 3.1 counted from 4.
        return FileVersionOf(path) is not { } file ? null : file.Major == 4 ? new Version(3, 1) : new Version(file.Major, file.Minor, Math.Max(file.Build, 0) / 100);
    }

    /// <summary>That of the very build, which all of a runtime's native libraries have.</summary>
    public static Version? FileVersionOf(string path)
    {
        if (OperatingSystem.IsWindows()) return Parse(FileVersionInfo.GetVersionInfo(path).FileVersion?.Replace(',', '.') ?? "");

        var mark = "@(#)Version "u8;
        var image = Head(path, RuntimeBytes);
        return image.IndexOf(mark) is >= 0 and var at ? Parse(Encoding.ASCII.GetString(image[(at + mark.Length)..Math.Min(at + 64, image.Length)])) : null;
    }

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

    private static Version? Parse(string text) => Version.TryParse(text.Split(' ', '\0')[0], out var file) ? file : null;
}
