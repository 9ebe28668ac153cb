using System.Collections.Concurrent;
using System.Globalization;
using Inspector.Tests.Probes;

namespace Inspector.Tests.Viewer;

public sealed class ProcessFamilyTests
{
    [Fact]
    public async Task A_child_gets_the_session_data_before_its_Main_and_its_end_is_reported()
    {
        using var run = await Tool.OpenViewerAsync("run", "--wait", "--no-open", "--", Checkout.DotNet, Apps.Dll("Talker"));
        using var page = await Page.OpenAsync(run);
        ConcurrentQueue<(string? Actor, Resource Record)> heard = [];
        ConcurrentDictionary<string, string> exits = [];
        page.Watcher.OnTargetAvailable(target =>
        {
            var resources = new ResourcesFront(page.Connection, target.Resources!);
            resources.OnBatch(batch =>
            {
                foreach (var record in batch.Resources) heard.Enqueue((target.Actor, record));
                _ = resources.AcknowledgeAsync();
            });
            new TargetFront(page.Connection, target.Actor).OnExiting(how => exits[target.Actor] = how);
        });
        var parent = await page.NextTargetAsync();
        await page.Watcher.UpdateSessionAsync([SessionData.Watching(ResourceKind.Log)]);
        await page.Watcher.ResumeAsync();
        await run.Process.ReadLineAsync();

        var pid = int.Parse(await run.Process.AskAsync("Spawn"), CultureInfo.InvariantCulture);
        var child = await page.NextTargetAsync();
        while (child.Pid == parent.Pid) child = await page.NextTargetAsync();
        Assert.Equal((pid, (child.Actor, EndReason.Exited)), (child.Pid, await page.FirstEnd));
        Assert.Equal("with exit code 0", exits[child.Actor]);
        Assert.Equal(["the first line of Main", "the first log"], heard.Where(one => one is { Record: { Log: not null, Earlier: false } } && one.Actor == child.Actor).Select(one => one.Record.Log!.Message));
    }

    [Fact]
    public async Task A_viewer_that_was_attached_under_dotnet_watch_follows_the_restart()
    {
        var folder = Scratch.NewFolder();
        File.WriteAllText(Path.Combine(folder, "Watched.csproj"), """<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework></PropertyGroup></Project>""");
        void Write(int run) => File.WriteAllText(Path.Combine(folder, "Program.cs"), new string('\n', run) + $"""System.Console.WriteLine("run {run} " + System.Environment.ProcessId); System.Threading.Thread.Sleep(-1);""");
        Write(1);
        var start = Child.Describe(Checkout.DotNet, ["watch", "--no-hot-reload", "--non-interactive"], [.. Sdk.NoServers, "DOTNET_USE_POLLING_FILE_WATCHER=1"]);
        start.WorkingDirectory = folder;
        using var watch = new Child(start);
        async Task<int> PidOfAsync(int run)
        {
            while (true)
            {
                if ((await watch.ReadLineAsync()).Split($"run {run} ") is [_, var pid]) return int.Parse(pid, CultureInfo.InvariantCulture);
            }
        }

        using var viewer = await Tool.OpenViewerAsync("attach", await PidOfAsync(1), "--no-open");
        using var page = await Page.OpenAsync(viewer);
        var first = await page.NextTargetAsync();
        await page.Watcher.UpdateSessionAsync([Marks.Setting(new Probe { Kind = ProbeKind.Log, File = "Program.cs", Line = 1 })]);
        Assert.Equal(2, Assert.Single(await HostedLineTests.ReportAsync(page, first)).Line);
        Write(2);
        Assert.Equal((first.Actor, EndReason.Exited), await page.FirstEnd);
        var second = await PidOfAsync(2);
        var next = await page.NextTargetAsync();
        Assert.Equal((second, "Watched"), (next.Pid, next.Name));
        await Wait.Until(async () => await HostedLineTests.ReportAsync(page, next) is [{ State: ProbeState.Armed, Line: 3 }]);
    }
}
