namespace Inspector.Testing;

/// <summary>Private installations of other .NET versions, laid out from their runtime packages.</summary>
public static class Runtimes
{
    private static readonly Lock Gate = new();

    /// <summary>The dotnet program that has this major version and no other.</summary>
    public static string Host(int major)
    {
        if (major == Environment.Version.Major) return Checkout.DotNet;

        var version = Checkout.Setting("Runtimes").Split(';').Select(range => range.Trim('[', ']')).Single(known => Version.Parse(known).Major == major);
        var root = Path.Combine(Checkout.Root, "artifacts", "runtimes", version);
        lock (Gate)
        {
            if (!Directory.Exists(root)) Install(version, root);
        }

        return Path.Combine(root, "dotnet");
    }

    private static void Install(string version, string root)
    {
        var draft = $"{root}.{Environment.ProcessId}";
        foreach (var framework in (string[])["Microsoft.NETCore.App", "Microsoft.AspNetCore.App"])
        {
            var package = Path.Combine(Checkout.Setting("Packages"), $"{framework}.Runtime.{Checkout.Rid}".ToLowerInvariant(), version, "runtimes");
            foreach (var file in Directory.Exists(package) ? Directory.GetFiles(package, "*", SearchOption.AllDirectories) : [])
            {
                var folder = file.Contains("hostfxr", StringComparison.Ordinal) ? Path.Combine(draft, "host", "fxr", version) : Path.Combine(draft, "shared", framework, version);
                File.Copy(file, Path.Combine(Directory.CreateDirectory(folder).FullName, Path.GetFileName(file)), overwrite: true);
            }
        }

        File.Copy(Checkout.DotNet, Path.Combine(draft, "dotnet"), overwrite: true);
        Directory.Move(draft, root);
    }
}
