using System.Collections.Concurrent;
using System.Text.Json;

namespace Inspector.Analysis.Symbols;

/// <summary>Whose code a module is, by the deps.json beside it or in its bundle. The agent can only guess from names and signatures.</summary>
internal sealed class Dependencies
{
    private const string Suffix = ".deps.json";

    private readonly ConcurrentDictionary<string, Dictionary<string, CodeOwner>> _places = new();

    public CodeOwner OwnerOf(ModuleInfo module)
    {
        // One with neither a file nor a bundle was emitted at run time, as proxies are.
        if (module.Owner == CodeOwner.Framework || (Path.GetDirectoryName(module.Path) ?? module.Bundle) is not { } place) return CodeOwner.Framework;
        if (_places.TryGetValue(place, out var owners) && owners.TryGetValue(module.Name, out var owner)) return owner;

        // Read anew, since a rebuild may have added it.
        owners = _places[place] = Read(place, isBundle: module.Path is null);
        return owners.GetValueOrDefault(module.Name, place.Replace('\\', '/').Contains("/.nuget/packages/", StringComparison.Ordinal) ? CodeOwner.Package : module.Owner);
    }

    private static Dictionary<string, CodeOwner> Read(string place, bool isBundle)
    {
        Dictionary<string, CodeOwner> owners = new(StringComparer.OrdinalIgnoreCase);
        try
        {
            var files = isBundle
                ? Bundle.Of(place).Names.Where(name => name.EndsWith(Suffix, StringComparison.Ordinal)).Select(Bundle.Of(place).Read)
                : Directory.EnumerateFiles(place, "*" + Suffix).Select(path => WholeFile.Read(path, Limits.CodeFileBytes));
            foreach (var file in files.OfType<byte[]>()) Add(file, owners);
        }
        catch (Exception error) when (WholeFile.IsUnreadable(error) || error is KeyNotFoundException)
        {
            // The agent's guess then stands.
        }

        return owners;
    }

    private static void Add(byte[] file, Dictionary<string, CodeOwner> owners)
    {
        using var json = JsonDocument.Parse(new MemoryStream(file));
        var libraries = json.RootElement.GetProperty("libraries");
        foreach (var library in json.RootElement.GetProperty("targets").EnumerateObject().SelectMany(target => target.Value.EnumerateObject()))
        {
            CodeOwner? owner = libraries.GetProperty(library.Name).GetProperty("type").GetString() switch
            {
                _ when library.Name.Contains(".App.Runtime.", StringComparison.Ordinal) => CodeOwner.Framework,
                "project" => CodeOwner.App,
                "package" => CodeOwner.Package,
                _ => null,
            };
            if (owner is null) continue;
            foreach (var assets in library.Value.EnumerateObject().Where(group => group.Name is "runtime" or "runtimeTargets"))
            {
                foreach (var asset in assets.Value.EnumerateObject()) owners[Path.GetFileNameWithoutExtension(asset.Name)] = owner.Value;
            }
        }
    }
}
