using System.Text.Json;
using System.Text.RegularExpressions;

namespace Inspector.Benchmarks;

/// <summary>The async stacks of a process with three million objects.</summary>
internal static partial class PendingTasks
{
    private const int Methods = 10_000;

    public static Task RunAsync() => Crowded.RaceAsync(
        7,
        Contender("inspector tasks", Methods, TasksAsync),
        Contender("dotnet-dump collect, analyze (dumpasync)", Methods, DumpAsync),
        Contender("inspector tasks, ten times the tasks", 10 * Methods, TasksAsync));

    private static (string, string[], Func<Child, Task>) Contender(string name, int methods, Func<Child, Task<IEnumerable<string>>> look)
    {
        return (name, [$"tasks {methods}", "people"], CheckAsync);

        async Task CheckAsync(Child app)
        {
            var chains = await look(app);
            Race.Require(chains.Order().SequenceEqual([$"{methods / 5} EnterAsync LoadAsync ServeAsync", $"{methods / 5} ReplyAsync CallAsync"]), string.Join("; ", chains));
        }
    }

    private static async Task<IEnumerable<string>> TasksAsync(Child app)
    {
        var groups = JsonDocument.Parse((await Tool.RunAsync("tasks", app, "--json")).Succeeded().Output).RootElement.GetProperty("groups");
        return groups.EnumerateArray().Select(group => $"{group.GetProperty("count")} {NamesIn(group.GetProperty("stack").GetRawText())}");
    }

    private static async Task<IEnumerable<string>> DumpAsync(Child app) =>
        (await Crowded.AnalyzeAsync(app, "dumpasync")).Split("STACK ").Select(NamesIn).Where(names => names.Length > 0).CountBy(names => names).Select(group => $"{group.Value} {group.Key}");

    private static string NamesIn(string stack) => string.Join(' ', Method().Matches(stack).Select(match => match.Groups[1].Value));

    // As the author wrote it, or as the compiler did.
    [GeneratedRegex(@"Crowd\.Backlog(?:\.|\+<)(\w+Async)")]
    private static partial Regex Method();
}
