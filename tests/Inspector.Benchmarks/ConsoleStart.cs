namespace Inspector.Benchmarks;

/// <summary>A first evaluation from the command line, in a new process each turn; then an open console; then what 1,000 entries leave.</summary>
internal static class ConsoleStart
{
    private const string Query = "using System.Linq; Enumerable.Range(1, 100).Where(n => n % 3 == 0).Sum() + Crowd.Orders.Stored.NextId", Answer = "1691";

    public static async Task RunAsync()
    {
        var (repl, hook) = (await PeerTool.Repl.PathAsync(), await HookStart.TheirsAsync());
        List<double> ours = [], theirs = [], paths = [];
        await Race.RunAsync(1, 7,
            ("csharprepl connect, with its hook loaded", () => First(theirs, app => Child.RunAsync(Child.Describe(repl, ["connect", $"{app.Pid}", "-e", Query])), Answer, $"{Launcher.HooksVariable}={hook}")),
            ("inspector eval, attaching too", () => First(ours, app => Tool.RunAsync("eval", app, Query), Answer)),
            ("inspector eval of a plain path", () => First(paths, app => Tool.RunAsync("eval", app, "Crowd.Orders.Stored.Shout"), "TESTER")));
        Race.Print("the target grows, csharprepl", $"{theirs.Order().ElementAt(4),9:0.0} MB");
        Race.Print("the target grows, inspector", $"{ours.Order().ElementAt(4),9:0.0} MB");

        using var app = await Apps.StartAsync("Getters");
        using (var target = await app.AttachAsync())
        {
            using var session = await ScriptSession.OpenAsync(target);
            var (pool, turn) = (await target.Target.CreatePoolAsync(), 0);
            await Race.RunAsync(2, 501, ("in an open console, a result", () => Evaluate(peeks: false)), ("a preview", () => Evaluate(peeks: true)),
                ("a completion list", () => Race.TimeAsync(async () => Race.Require((await session.CompleteAsync("collections._lines.", 19)).Items.Count > 50, "completion"))));

            Task<double> Evaluate(bool peeks) => Race.TimeAsync(async () => Race.Require(
                (await session.EvaluateAsync(new() { Code = $"collections._lines.Sum(line => line.Quantity) + {++turn}", Peeks = peeks }, pool)).Value?.Text == $"{7 + turn}", "result"));
        }

        await Wait.Until(async () => await app.AskAsync("entries") == "0");
        Race.Print("assemblies left by those 1,006 evaluations", $"{await app.AskAsync("entries"),9}");
    }

    private static async Task<double> First(List<double> growths, Func<Child, Task<Ended>> evaluate, string expected, params string[] variables)
    {
        using var app = await Apps.StartAsync("Crowd", Apps.DefaultRuntime, variables);
        var before = Idle.Resident(app);
        var time = await Race.TimeAsync(async () => Race.Require((await evaluate(app)).Succeeded().Output.Contains(expected), expected));
        growths.Add(Idle.Resident(app) - before);
        return time;
    }
}
