namespace Inspector.Crawl.Programs;

internal static class SdkFiles
{
    private static string Root => Path.GetDirectoryName(Checkout.DotNet)!;

    /// <summary>The reference assemblies of the runtime that this program runs on.</summary>
    public static string[] References =>
        Directory.GetFiles(Path.Combine(Newest(Path.Combine(Root, "packs", "Microsoft.NETCore.App.Ref")), "ref"), "*.dll", SearchOption.AllDirectories);

    public static string Find(string path) => Path.Combine(Newest(Path.Combine(Root, "sdk")), path);

    private static string Newest(string folder) => Directory.GetDirectories(folder, $"{Environment.Version.Major}.*").Order(StringComparer.Ordinal).Last();
}
