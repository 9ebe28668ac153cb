using System.Globalization;
using System.Runtime.InteropServices;

namespace Inspector.Client;

/// <summary>
/// Targets load the agent from a copy in the user's data folder, named after its contents. The tool's own folder goes
/// at each upgrade, and a startup hook that has gone ends every program that names it.
/// </summary>
public static class AgentFiles
{
    private const ulong HashBasis = 14695981039346656037, HashPrime = 1099511628211;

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

    private static string Stage(string home)
    {
        var files = Directory.GetFiles(Shipped, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
            .Select(file => (Name: Path.GetRelativePath(Shipped, file), Bytes: File.ReadAllBytes(file))).ToList();
        var folder = Path.Combine(home, files.Aggregate(HashBasis, (hash, file) => Mix(hash, file.Bytes)).ToString("x16", CultureInfo.InvariantCulture));

        // The hook goes last, so that a program that finds it also finds the rest.
        foreach (var (name, bytes) in files.OrderBy(file => file.Name == AgentContract.HookFile))
        {
            var path = Path.Combine(folder, name);
            if (File.Exists(path) && File.ReadAllBytes(path).AsSpan().SequenceEqual(bytes)) continue;
            Directory.CreateDirectory(Path.GetDirectoryName(path) ?? folder);
            UserData.Replace(path, bytes);
        }

        return folder;
    }

    // It only tells builds apart. The folder's permissions are what keeps others out.
    private static ulong Mix(ulong hash, byte[] bytes)
    {
        foreach (var word in MemoryMarshal.Cast<byte, uint>(bytes)) hash = (hash ^ word) * HashPrime;
        return hash;
    }
}
