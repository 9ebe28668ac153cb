namespace Inspector.Client;

internal static class AppName
{
    private static readonly string[] HostOptions = ["--depsfile", "--runtimeconfig", "--additionalprobingpath", "--additional-deps", "--fx-version", "--roll-forward"];

    /// <summary>The program's file name; for "dotnet App.dll", App. Null where the system tells neither.</summary>
    public static string? From(string? executable, IReadOnlyList<string> words)
    {
        var name = Path.GetFileName(executable ?? (words.Count > 0 ? words[0] : null));
        if (name != "dotnet") return name;

        var next = words is [_, "exec", ..] ? 2 : 1;
        while (next < words.Count && HostOptions.Contains(words[next])) next += 2;
        return next < words.Count && Path.GetExtension(words[next]) is ".dll" or ".exe" ? Path.GetFileNameWithoutExtension(words[next]) : name;
    }
}
