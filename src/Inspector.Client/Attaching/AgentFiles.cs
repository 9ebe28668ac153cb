using System.Runtime.Versioning;

namespace Inspector.Client;

/// <summary>
/// Targets load the agent from a copy in the user's data folder, named after its contents. The tool's own folder goes
/// at each upgrade, and a startup hook that has gone ends every program that names it.
/// </summary>
internal static class AgentFiles
{
    internal static string Shipped => Path.Combine(AppContext.BaseDirectory, "agent-files");

    /// <summary>The value for DOTNET_STARTUP_HOOKS.</summary>
    /// <exception cref="InspectorException">The files are missing, or there is no place where only this user can change them.</exception>
    public static string HookPath()
    {
        var shipped = Path.Combine(Shipped, AgentContract.HookFile);
        if (!File.Exists(shipped)) throw InspectorException.Unreachable($"The agent's files are missing from {Shipped}. Install Inspector again.");

        string? problem;
        try
        {
            var home = Path.Combine(UserData.Folder, "agents");
            problem = PrivateFolder.Create(home);
            if (problem is null) return Path.Combine(Stage(home), AgentContract.HookFile);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            problem = error.Message.TrimEnd('.');
        }

        return PrivateFolder.Exposure(shipped) is { } exposure
            ? throw InspectorException.Unreachable($"There is no safe place for the agent's files: {problem}, and {exposure}. Set XDG_DATA_HOME to a folder that only you can write to.")
            : shipped;
    }

    /// <summary>For a process that cannot see our files: a copy in the first of its own folders that takes one. The path is as the process knows it.</summary>
    /// <exception cref="InspectorException">None does.</exception>
    [SupportedOSPlatform("linux")]
    internal static string HookPathIn(LocalProcess process)
    {
        var build = AgentBuild.Read(Shipped);
        List<string> problems = [];
        foreach (var place in process.WritableFolders)
        {
            try
            {
                var name = $"inspector-agent-{Posix.CurrentUser}-{build.Name}";
                using var outer = GuestFolder.Open(process.Pid, place);
                using var folder = outer.Private(name);
                foreach (var path in build.Files)
                {
                    using var inner = Path.GetDirectoryName(path) is { Length: > 0 } system ? folder.Private(system) : null;
                    build.Put(path, Path.Combine((inner ?? folder).Path, Path.GetFileName(path)));
                }

                return Path.Combine(place, name, AgentContract.HookFile);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                problems.Add($"{place}: {error.Message.TrimEnd('.')}");
            }
        }

        throw Obstacles.OwnFileSystem(process, string.Join("; ", problems));
    }

    private static string Stage(string home)
    {
        var build = AgentBuild.Read(Shipped);
        foreach (var name in build.Files)
        {
            var path = Path.Combine(home, build.Name, name);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            build.Put(name, path);
        }

        return Path.Combine(home, build.Name);
    }
}
