using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Inspector.Benchmarks;

/// <summary>The async stacks of a process with three million objects. Each turn gets a new process, which has no agent.</summary>
internal static partial class PendingTasks
{
    private const int Methods = 10_000;

    public static async Task RunAsync()
    {
        var (tool, file) = (await PeerTool.Dump.PathAsync(), Path.Combine(Scratch.Root, "core"));
        List<double> ours = [], theirs = [], larger = [];
        await Race.RunAsync(1, 7,
            ("inspector tasks", () => Turn(Methods, ours, Tasks)),
            ("dotnet-dump collect, analyze (dumpasync)", () => Turn(Methods, theirs, Dump)),
            ("inspector tasks, ten times the tasks", () => Turn(10 * Methods, larger, Tasks)));
        foreach (var (name, pauses) in new[] { ("inspector tasks", ours), ("dotnet-dump", theirs), ("ten times the tasks", larger) })
            Race.Print("longest pause, " + name, $"{pauses.Order().ElementAt(pauses.Count / 2),9:0.0} ms  (median; at most {pauses.Max():0.0})");

        static async Task<IEnumerable<string>> Tasks(Child app)
        {
            var groups = JsonDocument.Parse((await Tool.RunAsync("tasks", app, "--json")).Succeeded().Output).RootElement.GetProperty("groups");
            return groups.EnumerateArray().Select(group => $"{group.GetProperty("count")} {NamesIn(group.GetProperty("stack").GetRawText())}");
        }

        async Task<IEnumerable<string>> Dump(Child app)
        {
            (await Child.RunAsync(Child.Describe(tool, ["collect", "-p", $"{app.Pid}", "-o", file]))).Succeeded();
            var output = (await Child.RunAsync(Child.Describe(tool, ["analyze", file, "-c", "setsymbolserver -disable", "-c", "dumpasync", "-c", "exit"]))).Succeeded().Output;
            return output.Split("STACK ").Select(NamesIn).Where(names => names.Length > 0).CountBy(names => names).Select(group => $"{group.Value} {group.Key}");
        }

        async Task<double> Turn(int methods, List<double> pauses, Func<Child, Task<IEnumerable<string>>> look)
        {
            using var app = await Apps.StartAsync("Crowd");
            await app.AskAsync($"tasks {methods}");
            await app.AskAsync("people");
            await app.AskAsync("pause");
            IEnumerable<string> chains = [];
            var time = await Race.TimeAsync(async () => chains = await look(app));
            Race.Require(chains.Order().SequenceEqual([$"{methods / 5} EnterAsync LoadAsync ServeAsync", $"{methods / 5} ReplyAsync CallAsync"]), string.Join("; ", chains));

            // Writing a dump prints on the app's console.
            var answer = await app.AskAsync("pause");
            while (answer.StartsWith("[createdump]", StringComparison.Ordinal)) answer = await app.ReadLineAsync();
            pauses.Add(double.Parse(answer, CultureInfo.InvariantCulture));
            File.Delete(file);
            return time;
        }
    }

    private static string NamesIn(string stack) => string.Join(' ', Method().Matches(stack).Select(match => match.Groups[1].Value));

    // As the author wrote it, or as the compiler did.
    [GeneratedRegex(@"Crowd\.Backlog(?:\.|\+<)(\w+Async)")]
    private static partial Regex Method();
}
