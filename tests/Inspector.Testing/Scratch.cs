namespace Inspector.Testing;

/// <summary>One folder for a whole run, which is its children's TMPDIR and data folder, and goes when the run ends.</summary>
public static class Scratch
{
    private static int _folders;

    public static string Root { get; } = Create();

    /// <summary>An empty folder that every user may read.</summary>
    public static string NewFolder(string name = "f") => Directory.CreateDirectory(Path.Combine(Root, name + Interlocked.Increment(ref _folders))).FullName;

    public static void CopyFolder(string from, string to)
    {
        foreach (var file in Directory.GetFiles(from, "*", SearchOption.AllDirectories))
        {
            var copy = Path.Combine(to, Path.GetRelativePath(from, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy) ?? to);
            File.Copy(file, copy, overwrite: true);
        }
    }

    private static string Create()
    {
        var root = Directory.CreateTempSubdirectory("inspector.").FullName;
        if (!OperatingSystem.IsWindows()) File.SetUnixFileMode(root, File.GetUnixFileMode(root) | UnixFileMode.OtherRead | UnixFileMode.OtherExecute);
        Environment.SetEnvironmentVariable("XDG_DATA_HOME", Path.Combine(root, "data"));
        AppDomain.CurrentDomain.ProcessExit += (_, _) => Directory.Delete(root, recursive: true);
        return root;
    }
}
