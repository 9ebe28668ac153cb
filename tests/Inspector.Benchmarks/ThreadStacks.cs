using System.Text.Json;

namespace Inspector.Benchmarks;

/// <summary>All stacks of a process with many waiting threads. Each turn gets a new process, which has no agent.</summary>
internal static class ThreadStacks
{
    private const int Rounds = 5;

    public static async Task RunAsync()
    {
        var peer = await PeerTool.Stack.PathAsync();
        foreach (var threads in (int[])[100, 1_000])
        {
            List<double> first = [], later = [];
            await Race.RunAsync(1, Rounds, ($"inspector threads, {threads} threads", () => Turn(Ours)), ("dotnet-stack report", () => Turn(Theirs)));
            Race.Print("pause of the first reading", $"{first.Order().ElementAt(first.Count / 2),9:0.0} ms");
            Race.Print("pause of a later one", $"{later.Order().ElementAt(later.Count / 2),9:0.0} ms");

            async Task<double> Turn(Func<Child, Task<double>> look)
            {
                using var app = await Apps.StartAsync("Knots");
                await app.AskAsync($"Crowd {threads}");
                return await look(app);
            }

            async Task<double> Ours(Child app)
            {
                var time = await Race.TimeAsync(async () => first.Add(await PauseAsync(app)));
                later.Add(await PauseAsync(app));
                return time;
            }

            async Task<double> PauseAsync(Child app)
            {
                var report = JsonDocument.Parse((await Tool.RunAsync("threads", app, "--json")).Succeeded().Output).RootElement;
                var waiting = report.GetProperty("groups").EnumerateArray().Where(group => group.GetRawText().Contains("Tangles.Descend"));
                Race.Require(waiting.Sum(group => group.GetProperty("count").GetInt32()) == threads, "threads");
                return report.GetProperty("pauseMs").GetDouble();
            }

            Task<double> Theirs(Child app) => Race.TimeAsync(async () =>
                Race.Require((await Child.RunAsync(Child.Describe(peer, ["report", "-p", $"{app.Pid}"]))).Succeeded().Output.Split("Thread (").Count(stack => stack.Contains("Tangles.Descend")) == threads, "dotnet-stack"));
        }
    }
}
