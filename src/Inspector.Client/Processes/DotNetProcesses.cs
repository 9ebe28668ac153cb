using System.Globalization;

namespace Inspector.Client;

/// <summary>The .NET processes on this machine. Nothing here touches one.</summary>
internal static class DotNetProcesses
{
    private const int Listed = 8;

    /// <summary>All but the caller's own, by pid.</summary>
    public static IReadOnlyList<ProcessInfo> List()
    {
        EndpointNames.RemoveStale();
        return [.. LocalProcess.All().Where(process => process.IsDotNet).Select(process => process.Describe())];
    }

    /// <summary>The pid that a user means by a number, or by a name that exactly one .NET process has.</summary>
    /// <exception cref="InspectorException">No .NET process has the name, or several do.</exception>
    public static int Resolve(string target)
    {
        if (target.Length > 0 && target.All(char.IsAsciiDigit))
            return int.TryParse(target, CultureInfo.InvariantCulture, out var pid) ? pid : throw Obstacles.NoSuchProcess(target);

        var all = LocalProcess.All().ToList();
        var named = all.FindAll(process => IsCalled(process, target));
        return named.FindAll(process => process.IsDotNet) switch
        {
            [var only] => only.Pid,
            [] when named is [var first, ..] => first.Pid,
            [] when Path.GetExtension(target) is ".dmp" or ".dump" => throw InspectorException.Unreachable($"'{target}' looks like a dump, and this needs a live process. Dumps are read by open, show, threads, heap, find and why."),
            [] => throw InspectorException.Unreachable($"No .NET process is called '{target}'. {Running(all)}"),
            var several => throw InspectorException.Unreachable(
                $"{several.Count} .NET processes are called '{target}': {Some(several.Select(process => $"{process.Pid}"))}. Give one pid instead; 'inspector ps' shows their command lines."),
        };
    }

    private static bool IsCalled(LocalProcess process, string name) =>
        ((string[])["", ".dll", ".exe"]).Any(extension => name.Equals(process.Name + extension, StringComparison.OrdinalIgnoreCase));

    private static string Running(List<LocalProcess> all) => all.Where(process => process.IsDotNet).Select(process => process.Name).Distinct().ToList() is { Count: > 0 } names
        ? $"Use one that 'inspector ps' lists: {Some(names)}."
        : "None is running, so start yours first.";

    private static string Some(IEnumerable<string> items) => string.Join(", ", items.Take(Listed + 1).Select((item, index) => index < Listed ? item : "…"));
}
