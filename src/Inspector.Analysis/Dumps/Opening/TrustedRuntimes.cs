using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace Inspector.Analysis.Dumps;

/// <summary>The folders of runtimes whose code this user runs anyway: those installed, those in NuGet's cache, and those of processes that they have dumped.</summary>
internal static class TrustedRuntimes
{
    private static string Notes => Path.Combine(UserData.Folder, "dumped-runtimes-1");

    public static IEnumerable<string> Folders()
    {
        var own = RuntimeEnvironment.GetRuntimeDirectory();
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        string?[] roots = [Path.GetFullPath(Path.Combine(own, "..", "..", "..")), Environment.GetEnvironmentVariable("DOTNET_ROOT"), Path.Combine(home, ".dotnet")];
        var packages = Environment.GetEnvironmentVariable("NUGET_PACKAGES") is { Length: > 0 } moved ? moved : Path.Combine(home, ".nuget", "packages");

        return roots.OfType<string>().SelectMany(root => Below(Path.Combine(root, "shared", "Microsoft.NETCore.App")))
            .Concat(Dumped())
            .Concat(Below(packages, "microsoft.netcore.app.runtime.*").SelectMany(package => Below(package)).SelectMany(version => Below(Path.Combine(version, "runtimes"))).Select(system => Path.Combine(system, "native")))
            .Prepend(own);
    }

    /// <summary>Notes the runtime of one of the user's own processes, so that its dump opens without --dac.</summary>
    public static void Add(string folder)
    {
        try
        {
            var path = Encoding.UTF8.GetBytes(folder);
            if (PrivateFolder.Create(Notes) is null) UserData.Replace(Path.Combine(Notes, Convert.ToHexStringLower(SHA256.HashData(path))), path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Opening the dump then asks for --dac.
        }
    }

    /// <summary>None for a relative path, which would lead to wherever the dump was unpacked.</summary>
    public static string[] Below(string folder, string pattern = "*") =>
        Path.IsPathFullyQualified(folder) && Directory.Exists(folder) ? Directory.GetDirectories(folder, pattern, new EnumerationOptions { AttributesToSkip = 0 }) : [];

    // Another user could have put something else at such a path since.
    private static List<string> Dumped()
    {
        try
        {
            return PrivateFolder.Exposure(Notes) is null ? [.. Directory.GetFiles(Notes).Select(File.ReadAllText).Where(folder => Path.IsPathFullyQualified(folder) && PrivateFolder.Exposure(folder) is null)] : [];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}
