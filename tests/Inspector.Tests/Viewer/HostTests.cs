using Inspector.Tests.Values;

namespace Inspector.Tests.Viewer;

public sealed class HostTests
{
    [Fact]
    public async Task One_page_reaches_several_targets_and_hears_when_one_exits()
    {
        using var zoo = await Apps.StartAsync("Zoo");
        using var tiny = await Apps.StartAsync("Tiny");
        using var viewer = await Tool.OpenViewerAsync("--no-open");
        using var page = await Page.OpenAsync(viewer);
        Assert.Contains(await page.Processes.ListAsync(), process => process.Pid == zoo.Pid && process.Name == "Zoo");

        var (first, second) = (await page.Processes.AttachAsync(zoo.Pid), await page.Processes.AttachAsync(tiny.Pid));
        Assert.Equal(first.Actor, (await page.Processes.AttachAsync(zoo.Pid)).Actor);
        Assert.Equal("first", (await page.ReadAsync(second, "State.Lines[0]")).Text);
        long bytes = 0;
        await new LongStringFront(page.Connection, (await page.ReadAsync(first, "Scalars.Essay")).Actor!).ReadAsync((piece, _) => bytes += piece.Length);
        Assert.Equal(1_200_000, bytes);

        await tiny.EndAsync();
        Assert.Equal((second.Actor, EndReason.Exited), await page.FirstEnd);
        Assert.Equal(ErrorCode.Unreachable, await Browser.CodeOf(page.ReadAsync(second, "State.Lines")));
        Assert.Equal("7", (await page.ReadAsync(first, "order.Id")).Text);
    }

    [Fact]
    public async Task A_page_s_handles_go_with_it_and_the_next_page_finds_the_target_again()
    {
        using var zoo = await Apps.StartAsync("Zoo");
        using var viewer = await Tool.OpenViewerAsync("attach", zoo, "--no-open");
        using (var page = await Page.OpenAsync(viewer)) await page.ReadAsync(await page.NextTargetAsync(), "order");
        await Wait.Until(async () => await zoo.StatusAsync() is { Connections: 1, Actors: 5 });

        using var next = await Page.OpenAsync(viewer);
        var target = await next.NextTargetAsync();
        (await Tool.RunAsync("detach", zoo)).Succeeded();
        Assert.Equal((target.Actor, EndReason.Detached), await next.FirstEnd);

        using var last = await Page.OpenAsync(viewer);
        Assert.Empty(await last.Watcher.WatchTargetsAsync());
        Assert.Null(zoo.Endpoint());
    }

    [Fact]
    public async Task A_read_only_viewer_has_the_agent_refuse_getters()
    {
        using var zoo = await Apps.StartAsync("Zoo");
        using var viewer = await Tool.OpenViewerAsync("attach", zoo, "--no-open", "--read-only");
        using var page = await Page.OpenAsync(viewer);
        var target = await page.NextTargetAsync();
        var pool = await new TargetFront(page.Connection, target.Actor).CreatePoolAsync();
        Assert.Equal(ErrorCode.Refused, await Browser.CodeOf(new ObjectFront(page.Connection, (await page.ReadAsync(target, "order")).Actor!).RunGetterAsync("Total", pool)));
    }

    [Fact]
    public async Task Preferences_outlast_the_launch_and_stay_in_their_folder()
    {
        using (var viewer = await Tool.OpenViewerAsync("--no-open"))
        {
            using var page = await Page.OpenAsync(viewer);
            Assert.Equal("", await page.Preferences.ReadAsync("sample"));
            await page.Preferences.WriteAsync("sample", "[\"é\"]");
            Assert.Equal(ErrorCode.BadRequest, await Browser.CodeOf(page.Preferences.WriteAsync("../sample", "")));
        }

        using var again = await Tool.OpenViewerAsync("--no-open");
        using var later = await Page.OpenAsync(again);
        Assert.Equal("[\"é\"]", await later.Preferences.ReadAsync("sample"));
    }

    [Theory]
    [InlineData("TERM")]
    [InlineData("KILL")]
    public async Task The_demo_makes_its_own_traffic_and_ends_with_the_tool(string signal)
    {
        using var viewer = await Tool.OpenViewerAsync("demo", "--no-open");
        using var page = await Page.OpenAsync(viewer);
        var shop = await page.NextTargetAsync();
        Assert.Equal("A1", (await page.ReadAsync(shop, "Shop.Store.Bins[\"north\"].Aisle")).Text);
        await Wait.Until(async () => (await page.ReadAsync(shop, "Shop.Shoppers.Requests")).Text != "0");

        await viewer.Process.SignalAsync(signal);
        await Wait.Until(() => LocalProcess.Find(shop.Pid) is null);
    }
}
