namespace Inspector.Tests.Values;

public sealed class HandleTests
{
    [Theory]
    [InlineData("release")]
    [InlineData("keep")]
    [InlineData("parent")]
    [InlineData("disconnect")]
    [InlineData("detach")]
    public async Task A_handle_keeps_its_object_alive_only_until_it_is_let_go(string how)
    {
        using var zoo = await Apps.StartAsync("Zoo");
        await zoo.AskAsync("expose guest");
        using var parent = await Browser.OpenAsync(zoo);
        var browser = parent with { Pool = new PoolFront(parent.Target.Connection, await parent.Target.Target.CreatePoolAsync(parent.Pool.Id)) };
        await browser.ListAsync("guest");
        await zoo.AskAsync("drop");
        Assert.Equal("no", await zoo.AskAsync("collected"));

        await (how switch
        {
            "release" => browser.Pool.ReleaseAsync(),
            "keep" => browser.Pool.KeepAsync([]),
            "parent" => parent.Pool.ReleaseAsync(),
            "detach" => browser.Target.DetachAsync(),
            _ => Task.Run(browser.Dispose),
        });
        await Wait.Until(async () => await zoo.AskAsync("collected") == "yes");
    }

    [Fact]
    public async Task One_object_has_one_handle_in_a_pool_and_the_handle_is_live()
    {
        using var zoo = await Apps.StartAsync("Zoo");
        using var browser = await Browser.OpenAsync(zoo);
        var order = await browser.FindAsync("order");
        Assert.Equal(order.Id, (await browser.FindAsync("Live.Order")).Id);

        await zoo.AskAsync("bump");
        await browser.Pool.KeepAsync([order.Id]);
        Assert.Equal(4, (await order.ListAsync(browser.Pool.Id)).Members[1].Value?.Count);
        await zoo.AskAsync("replace");
        Assert.NotEqual(order.Id, (await browser.FindAsync("Live.Order")).Id);
    }

    [Fact]
    public async Task What_is_exposed_after_the_agent_came_is_listed_and_held_weakly()
    {
        using var zoo = await Apps.StartAsync("Zoo");
        using var target = await zoo.AttachAsync();
        await zoo.AskAsync("expose late-comer");
        Assert.Equal(["late-comer", "order"], await Exposed());

        await zoo.AskAsync("drop");
        await Wait.Until(async () => await zoo.AskAsync("collected") == "yes");
        Assert.Equal(["order"], await Exposed());

        async Task<IEnumerable<string>> Exposed() => (await ValueReader.ReadAsync(target, "Exposed")).Entries!.Select(entry => entry.Member.Name);
    }
}
