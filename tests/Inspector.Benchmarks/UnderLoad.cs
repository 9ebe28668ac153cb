using System.Diagnostics;
using System.Globalization;

namespace Inspector.Benchmarks;

/// <summary>What a loaded minimal API pays for an idle agent, for the hook's backlog, and for being watched, beside exporting the same with OpenTelemetry.</summary>
internal static class UnderLoad
{
    public const int Requests = 16_000;

    private const int WarmUps = 12, Rounds = 41;

    public static async Task RunAsync()
    {
        using var collector = await Apps.StartAsync("Served");
        using var bare = await Apps.StartAsync("Served");
        using var control = await Apps.StartAsync("Served");
        using var idle = await Apps.StartAsync("Served");
        using var hooked = await Apps.StartAsync("Served", Apps.DefaultRuntime, $"{Launcher.HooksVariable}={Launcher.Hooks(null)}");
        using var watched = await Apps.StartAsync("Served");
        using var exporting = await Apps.StartAsync(Child.Describe(Checkout.DotNet, [Apps.Dll("Served"), (await AskAsync(collector))[0]], "no_proxy=127.0.0.1"));

        using var connection = await idle.AttachAsync();
        await ValueReader.ReadAsync(connection, "");
        using var requests = await WatchAsync("http", watched);
        using var logs = await WatchAsync("logs", watched);

        (string Name, Child App, Child[] Readers)[] contenders =
        [
            ("bare", bare, []), ("bare, a second process", control, []), ("attached and idle", idle, []), ("with the hook and its backlog", hooked, []),
            ("inspector http and inspector logs", watched, [requests, logs]), ("OpenTelemetry SDK, over OTLP", exporting, [collector]),
        ];
        var cpu = contenders.Select(_ => new List<double>()).ToArray();
        Console.WriteLine($"  {Requests} requests; the load and whatever reads the records share the app's cores");
        await Race.RunAsync(WarmUps, Rounds, [.. contenders.Select((contender, index) => (contender.Name, (Func<Task<double>>)(() => TurnAsync(contender.App, contender.Readers, cpu[index]))))]);

        Console.WriteLine("  the app's own CPU time for a request");
        var means = Array.ConvertAll(cpu, turns => 1000 * turns.Skip(WarmUps).Average() / Requests);
        foreach (var (index, contender) in contenders.Index()) Race.Print(contender.Name, $"{means[index],9:0.0} µs  x{means[index] / means[0]:0.00}");

        var (sent, collected) = ((double)Requests * (WarmUps + Rounds), await AskAsync(collector));
        await watched.EndAsync();
        Race.Print("Inspector delivered", $"{await CountAsync(requests) / sent:P1} of the requests, {await CountAsync(logs) / sent:P1} of the logs");
        Race.Print("OpenTelemetry delivered", $"{Number(collected[1]) / sent:P1} of the requests, {Number(collected[2]) / sent:P1} of the logs");
    }

    public static async Task<double> TurnAsync(Child app, Child[] readers, List<double> cpu)
    {
        var (port, before) = (new Uri((await AskAsync(app))[0]).Port, CpuOf(app.Pid));
        var time = await Race.TimeAsync(() => Load.RunAsync(port, Requests));

        // What is still queued is this contender's cost, and must not fall into the next one's turn.
        int[] pids = [app.Pid, .. readers.SelectMany(reader => Child.Family(reader.Pid))];
        for (double last = -1, now; (now = pids.Sum(CpuOf)) != last; last = now) await Task.Delay(30);
        cpu.Add(CpuOf(app.Pid) - before);
        return time;
    }

    private static async Task<Child> WatchAsync(string command, Child app)
    {
        var script = $"{{ \"$0\" {command} {app.Pid} --json 2>&3 | grep -vc '\"dropped\":'; }} 3>&1";
        var reader = new Child(Child.Describe("sh", ["-c", script, Tool.Program]));
        Race.Require((await reader.ReadLineAsync()).StartsWith("Listening", StringComparison.Ordinal), "the stream did not start");
        return reader;
    }

    private static async Task<long> CountAsync(Child reader) => Number((await reader.EndAsync()).Lines[^1]);

    public static async Task<string[]> AskAsync(Child app) => (await app.AskAsync("")).Split(' ');

    private static double CpuOf(int pid)
    {
        using var process = Process.GetProcessById(pid);
        return process.TotalProcessorTime.TotalMilliseconds;
    }

    public static long Number(string text) => long.Parse(text, CultureInfo.InvariantCulture);
}
