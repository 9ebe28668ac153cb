namespace Inspector.Analysis.Extensions;

/// <summary>An extension on the tool's disk. Links are not followed, so no file comes from outside the folder.</summary>
public sealed class ExtensionFolder(string path)
{
    private static readonly EnumerationOptions Plain = new() { AttributesToSkip = FileAttributes.ReparsePoint, IgnoreInaccessible = false };

    private readonly Lock _lock = new();
    private List<(string Name, long Bytes, DateTime Written)> _listed = [];
    private Extension? _read;

    public string Path => path;

    /// <summary>The full path of a folder, which the user may have named by its manifest, in quotes or from "~".</summary>
    public static Outcome<string> Locate(string typed)
    {
        var text = typed.Trim().Trim('"');
        if (text.Length == 0 || text.Contains('\0')) return new Failure(ErrorCode.BadRequest, $"Name the folder that has the extension's {ExtensionManifest.FileName}.");
        if (text.StartsWith("~/", StringComparison.Ordinal)) text = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile) + text[1..];

        var full = System.IO.Path.TrimEndingDirectorySeparator(System.IO.Path.GetFullPath(text));
        if (System.IO.Path.GetFileName(full) == ExtensionManifest.FileName) full = System.IO.Path.GetDirectoryName(full)!;
        return AbsenceOf(full) is { } absence ? new Failure(ErrorCode.NotFound, absence) : full;
    }

    /// <summary>Reads the files again only if a name, a size or a time has changed.</summary>
    public Extension Read()
    {
        lock (_lock)
        {
            try
            {
                if (AbsenceOf(path) is { } absence) return Extension.Broken(absence);
                var listed = List();
                if (listed.Failed) return Extension.Broken(listed.Failure.Message);
                if (_read is null || !listed.Value.SequenceEqual(_listed))
                    (_read, _listed) = (Extension.Of(listed.Value.ToDictionary(file => file.Name, file => Content(file.Name, file.Bytes))), listed.Value);
                return _read;
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                return Extension.Broken($"Its files cannot be read: {error.Message}");
            }
        }
    }

    private static string? AbsenceOf(string folder) =>
        !Directory.Exists(folder) ? $"There is no folder {folder}."
        : new FileInfo(System.IO.Path.Combine(folder, ExtensionManifest.FileName)) is var manifest && !manifest.Exists ? $"{folder} has no {ExtensionManifest.FileName}."
        : manifest.LinkTarget is not null ? $"{manifest.FullName} is a link, and links are not followed."
        : null;

    private Outcome<List<(string Name, long Bytes, DateTime Written)>> List()
    {
        List<(string, long, DateTime)> files = [];
        var (folders, entries, bytes) = (new Queue<(DirectoryInfo, string)>([(new DirectoryInfo(path), "")]), 0, 0L);
        while (folders.TryDequeue(out var next))
        {
            var (folder, start) = next;
            foreach (var entry in folder.EnumerateFileSystemInfos("*", Plain).Where(entry => entry.Name is not (['.', ..] or "node_modules")))
            {
                if (entry is DirectoryInfo inner) folders.Enqueue((inner, $"{start}{entry.Name}/"));
                else files.Add((start + entry.Name, ((FileInfo)entry).Length, entry.LastWriteTimeUtc));
                if (ExtensionSize.FaultOf(++entries, bytes += (entry as FileInfo)?.Length ?? 0) is { } fault) return new Failure(ErrorCode.Limit, fault);
            }
        }

        return files;
    }

    // A pipe or a device has no length, and opening it could block.
    private byte[] Content(string name, long bytes)
    {
        if (bytes == 0) return [];
        using var file = new FileStream(System.IO.Path.Combine(path, name), FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        var content = new byte[bytes];
        file.ReadExactly(content);
        return content;
    }
}
