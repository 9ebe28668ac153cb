using static Inspector.Tests.Probes.Marks;
using Page = Inspector.Tests.Viewer.Page;

namespace Inspector.Tests.Probes;

/// <summary>The page gives only a file and a line, and the viewer's host finds the code for each process.</summary>
public sealed class HostedLineTests
{
    [Fact]
    public async Task A_line_is_armed_before_Main_and_in_another_build_that_comes_later()
    {
        using var run = await Tool.OpenViewerAsync("run", "--wait", "--no-open", "--", Checkout.DotNet, Apps.Dll("Lined"));
        using var page = await Page.OpenAsync(run);
        var first = await page.NextTargetAsync();
        await page.Watcher.UpdateSessionAsync([Setting(Log("main"), Log("comment"), Log("sum") with { File = "Depot.cs" })]);
        await page.Watcher.ResumeAsync();
        await run.Process.ReadLineAsync();
        var report = await ReportAsync(page, first);
        Assert.Equal((1, Line("loop"), null), (report[0].Calls, report[1].Line, report[2].Line));
        Assert.Contains("North/Depot.cs or South/Depot.cs", report[2].Problem);

        using var other = await Apps.StartAsync("LinedDebug");
        var second = await page.Processes.AttachAsync(other.Pid);
        await Wait.Until(async () => await ReportAsync(page, second) is [_, { State: ProbeState.Armed }, _]);
        await other.AskAsync("Sum 5");
        Assert.Equal(5, (await ReportAsync(page, second))[1].Calls);
    }

    [Fact]
    public async Task Symbols_that_are_supplied_later_arm_what_is_still_wanted()
    {
        using var app = await StartWithoutAsync("Lined.pdb");
        using var viewer = await Tool.OpenViewerAsync("attach", app, "--no-open");
        using var page = await Page.OpenAsync(viewer);
        var target = await page.NextTargetAsync();
        await page.Watcher.UpdateSessionAsync([Setting(Log("sum"), Log("loop"))]);
        await page.Watcher.UpdateSessionAsync([new SessionChange { Verb = SessionVerb.Remove, List = SessionList.Probes, Items = [new SessionItem { Key = "1" }] }]);
        Assert.Contains("There is no Lined.pdb", Assert.Single(await ReportAsync(page, target)).Problem);

        await new SourcesFront(page.Connection, SourcesSpec.WellKnownId).AddSymbolsAsync(Checkout.Output("Lined"));
        await Wait.Until(async () => (await ReportAsync(page, target))[0].State == ProbeState.Armed);
        await app.AskAsync("Sum 1");
        Assert.Equal(1, Assert.Single(await ReportAsync(page, target)).Calls);
    }

    internal static async Task<IReadOnlyList<ProbeStatus>> ReportAsync(Page page, TargetInfo target) =>
        (await new ProbesFront(page.Connection, await new TargetFront(page.Connection, target.Actor).GetProbesAsync()).ReportAsync()).Probes;
}
