using Inspector.Agent.Hosting;

namespace Inspector.Agent.Types;

/// <summary>
/// The assemblies that NuGet packages have brought. The app's deps.json lists those by their path in the package, as in
/// "lib/net8.0/Akka.dll", and those of projects by their name alone. So the target need not load a JSON parser.
/// </summary>
internal static class PackagedAssemblies
{
    private const string Extension = ".dll";

    private static readonly Lazy<HashSet<string>> Names = new(Read);

    /// <summary>False in a single-file app, whose list lies in its bundle.</summary>
    public static bool Contain(string name) => Names.Value.Contains(name);

    private static HashSet<string> Read()
    {
        HashSet<string> names = [];
        if ((AppContext.GetData("APP_CONTEXT_DEPS_FILES") as string)?.Split(';')[0] is not { } path || !File.Exists(path)) return names;
        AgentLog.Contain("Reading " + path, () =>
        {
            foreach (var text in File.ReadAllText(path).Split('"'))
            {
                if (text.EndsWith(Extension, StringComparison.Ordinal) && text.LastIndexOf('/') is >= 0 and var slash) names.Add(text[(slash + 1)..^Extension.Length]);
            }
        });
        return names;
    }
}
