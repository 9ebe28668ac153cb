using System.Reflection;
using System.Runtime.CompilerServices;
using Inspector.Agent.Code;

namespace Inspector.Agent.Extensions;

/// <summary>Finds extensions among an assembly's resources. Those lie in its image, so nothing is loaded or run.</summary>
internal static class EmbeddedExtensions
{
    private const string ManifestEnd = "/" + ExtensionManifest.FileName;

    private static readonly ConditionalWeakTable<Assembly, List<EmbeddedExtension>> Known = [];

    public static List<EmbeddedExtension> Of(Assembly assembly) => Known.GetValue(assembly, Find);

    /// <summary>Its files, one after another in the order of its list.</summary>
    public static byte[] Read(Assembly assembly, EmbeddedExtension extension)
    {
        var (names, bytes) = (Names(assembly), new MemoryStream());
        foreach (var file in extension.Files)
        {
            using var stream = assembly.GetManifestResourceStream(names[$"{extension.Folder}/{file.Path}"]);
            stream?.CopyTo(bytes);
        }

        return bytes.ToArray();
    }

    private static List<EmbeddedExtension> Find(Assembly assembly)
    {
        List<EmbeddedExtension> found = [];
        if (assembly.IsDynamic) return found;
        var names = Names(assembly);
        foreach (var name in names.Keys)
        {
            // One more than the limit, so that the tool can tell that some are left out.
            if (name.EndsWith(ManifestEnd, StringComparison.Ordinal) && found.Count <= Limits.PageExtensions) found.Add(Describe(assembly, names, name[..^ManifestEnd.Length]));
        }

        return found;
    }

    private static EmbeddedExtension Describe(Assembly assembly, Dictionary<string, string> names, string folder)
    {
        var (files, bytes, start, problem) = (new List<EmbeddedFile>(), 0L, folder + "/", (string?)null);
        foreach (var (path, name) in names)
        {
            if (problem is not null || !path.StartsWith(start, StringComparison.Ordinal)) continue;
            using var stream = assembly.GetManifestResourceStream(name);
            if (stream is null) continue;
            files.Add(new EmbeddedFile { Path = path[start.Length..], Bytes = stream.Length });
            problem = ExtensionSize.FaultOf(files.Count, bytes += stream.Length);
        }

        var module = Locations.Describe(assembly.ManifestModule);
        return new EmbeddedExtension { Module = module.Id, Assembly = module.Name, Folder = folder, Files = problem is null ? files : [], Problem = problem };
    }

    // A build on Windows leaves backslashes in the names of files from subfolders.
    private static Dictionary<string, string> Names(Assembly assembly)
    {
        Dictionary<string, string> names = [];
        foreach (var name in assembly.GetManifestResourceNames()) names.TryAdd(name.Replace('\\', '/'), name);
        return names;
    }
}
