using System.Collections.Concurrent;
using Inspector.Tests.Values;
using Page = Inspector.Tests.Viewer.Page;

namespace Inspector.Tests.Heap;

/// <summary>The viewer's actor "retention", as the page uses it.</summary>
public sealed class WhyHostTests
{
    [Fact]
    public async Task A_page_goes_from_a_type_to_a_live_object_and_what_only_it_holds_has_no_cause()
    {
        using var app = await Apps.StartAsync("Leaks");
        using var viewer = await Tool.OpenViewerAsync("attach", app, "--no-open");
        using var page = await Page.OpenAsync(viewer);
        var (target, retention) = ((await page.NextTargetAsync()).Actor, new RetentionFront(page.Connection, RetentionSpec.WellKnownId));
        var pool = await new TargetFront(page.Connection, target).CreatePoolAsync();
        ConcurrentBag<string> steps = [];
        retention.OnProgress((_, progress) => steps.Add(progress.Step));
        Assert.Contains(Capability.Retention, (await page.Connection.Greeting).Capabilities);
        Assert.Equal(ErrorCode.NotFound, await Browser.CodeOf(retention.WhyAsync(target, "Listed")));

        await retention.TakeAsync(target);
        Assert.Contains("Reading the graph", steps);
        var subscriber = (await retention.WhyAsync(target, "Subscriber")).Groups.Single().Steps[^1];
        Assert.Equal("Subscriber", (await retention.OpenAsync(target, subscriber.Node, pool)).Value?.Type);

        var list = (await retention.RetainedAsync(target)).Objects.Single(retainer => retainer.HeldBy == "static Leaks.Holders.List");
        var items = (await retention.RetainedAsync(target, list.Node)).Objects.Single();
        var first = (await retention.RetainedAsync(target, items.Node)).Objects.Single(retainer => retainer.HeldBy == "static Leaks.Holders.List[0]");
        Assert.Equal((202, 2), (list.Retained.Count, first.Retained.Count));
        Assert.Equal(["1 static Leaks.Holders.List > List<Listed> > [0] Listed"], (await retention.WhyAsync(target, node: first.Node)).Lines());
        Assert.Equal(ErrorCode.NotFound, await Browser.CodeOf(retention.RetainedAsync(target, int.MaxValue)));

        var opened = (await retention.OpenAsync(target, first.Node, pool)).Value!;
        await app.AskAsync("clear");
        await retention.TakeAsync(target, collect: true, subject: opened.Actor);
        Assert.All([await retention.WhyAsync(target), await retention.WhyAsync(target, "Listed")], report => Assert.Equal((0, 0, 1, 0), (report.Alive, report.Garbage, report.Own, report.Groups.Count)));

        await retention.ForgetAsync(target);
        Assert.Equal(ErrorCode.NotFound, await Browser.CodeOf(retention.RetainedAsync(target)));
        await app.EndAsync();
        await page.FirstEnd;
        await Wait.Until(async () => await Browser.CodeOf(retention.RetainedAsync(target)) == ErrorCode.Unreachable);
    }

    [Fact]
    public async Task A_dump_is_written_only_with_leave_and_goes_with_the_page()
    {
        using var app = await Apps.StartAsync("Leaks", 8);
        using var viewer = await Tool.OpenViewerAsync("attach", app, "--no-open");
        using (var page = await Page.OpenAsync(viewer))
        {
            var (target, retention) = ((await page.NextTargetAsync()).Actor, new RetentionFront(page.Connection, RetentionSpec.WellKnownId));
            var refusal = await Assert.ThrowsAsync<InspectorException>(() => retention.TakeAsync(target));
            Assert.Equal(ErrorCode.Unsupported, refusal.Code);
            Assert.Contains($"A temporary dump pauses Leaks ({app.Pid})", refusal.Message);

            Assert.True((await retention.TakeAsync(target, collect: true, mayDump: true, path: "Holders.List[7]")).Collected);
            Assert.Equal(ErrorCode.Unsupported, await Browser.CodeOf(retention.TakeAsync(target)));
            Assert.Equal(["1 static Leaks.Holders.List > List<Listed> > [7] Listed"], (await retention.WhyAsync(target)).Lines());
            Assert.True(HasDumpOpen());
        }

        await Wait.Until(() => !HasDumpOpen());

        bool HasDumpOpen() => Child.Family(viewer.Process.Pid).Any(pid =>
        {
            try
            {
                return File.ReadAllText($"/proc/{pid}/maps").Contains(".inspector-dump-", StringComparison.Ordinal)
                    || Directory.GetFiles($"/proc/{pid}/fd").Any(file => new FileInfo(file).LinkTarget?.Contains(".inspector-dump-", StringComparison.Ordinal) == true);
            }
            catch (IOException)
            {
                // The process that reads the dump has just ended.
                return false;
            }
        });
    }
}
