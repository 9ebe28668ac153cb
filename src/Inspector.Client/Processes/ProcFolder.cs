using System.Globalization;

namespace Inspector.Client;

/// <summary>A process's or a thread's folder in /proc. What has gone, or is closed to us, reads as empty.</summary>
internal sealed class ProcFolder(string folder)
{
    private const string ListeningFlags = "00010000";

    /// <summary>The folder that chroot has made its root, by our path. The system lists its mapped files by our paths too.</summary>
    private string? Jail => Link("root") is { } root and not "/" ? root : null;

    public string Path(string name) => folder + "/" + name;

    // Asked first, because an exception would take longer than all the rest of a look at a process.
    public string Text(string name) => (File.Exists(Path(name)) ? Try(() => File.ReadAllText(Path(name))) : null) ?? "";

    public string[] Strings(string name) => Text(name).Split('\0', StringSplitOptions.RemoveEmptyEntries);

    public string? Link(string name) => Try(() => new FileInfo(Path(name)).LinkTarget);

    /// <summary>The fields after the name, which may itself hold spaces and brackets.</summary>
    public string[] Stat() => Text("stat") is var stat && stat.LastIndexOf(") ", StringComparison.Ordinal) is >= 0 and var end ? stat[(end + 2)..].Split(' ') : [];

    /// <summary>The values in one line of "status".</summary>
    public string[] Status(string key) => Text("status").Split('\n').FirstOrDefault(line => line.StartsWith(key + ":", StringComparison.Ordinal))?.Split('\t')[1..] ?? [];

    public uint? EffectiveUser() => Status("Uid") is [_, var effective, ..] ? uint.Parse(effective, CultureInfo.InvariantCulture) : null;

    public string[] Handles() => Try(() => Directory.GetFileSystemEntries(Path("fd"))) ?? [];

    public IEnumerable<ProcFolder> Threads() => (Try(() => Directory.GetDirectories(Path("task"))) ?? []).Select(thread => new ProcFolder(thread));

    /// <summary>The path, as the process knows it, of a file of this name that it has mapped.</summary>
    /// <param name="fileName">Without its folder.</param>
    /// <param name="deleted">Whether to look for one that has been removed or replaced since.</param>
    public string? Mapped(string fileName, bool deleted = false)
    {
        var maps = Text("maps");
        if (maps.IndexOf("/" + fileName + (deleted ? " (deleted)\n" : "\n"), StringComparison.Ordinal) is not (>= 0 and var name)) return null;
        var path = maps[maps.IndexOf('/', maps.LastIndexOf('\n', name) + 1)..(name + 1 + fileName.Length)];
        return Jail is { } jail && path.StartsWith(jail + "/", StringComparison.Ordinal) ? path[jail.Length..] : path;
    }

    /// <summary>Our way to a path of the process's, which may have a file system, a root or a /tmp of its own.</summary>
    public string Reach(string path) => !path.StartsWith('/') ? Path("cwd/" + path)
        : Link("ns/mnt") == new ProcFolder("/proc/self").Link("ns/mnt") && Jail is null ? path
        : Path("root" + path);

    /// <summary>The Unix sockets that this very process listens on. One that another has given the same name is not among them.</summary>
    public IEnumerable<string> ListeningSockets(Func<string, bool> isWantedName)
    {
        Dictionary<string, string> wanted = [];
        foreach (var line in Text("net/unix").Split('\n'))
        {
            if (line.Split(' ', 8, StringSplitOptions.RemoveEmptyEntries) is [_, _, _, ListeningFlags, _, _, var inode, var path] && isWantedName(System.IO.Path.GetFileName(path)))
                wanted[$"socket:[{inode}]"] = path;
        }

        foreach (var handle in wanted.Count == 0 ? [] : Handles())
        {
            if (Link("fd/" + System.IO.Path.GetFileName(handle)) is { } link && wanted.TryGetValue(link, out var path) && File.Exists(Reach(path))) yield return Reach(path);
        }
    }

    private static T? Try<T>(Func<T?> read) where T : class
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
