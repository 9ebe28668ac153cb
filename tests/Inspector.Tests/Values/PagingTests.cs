namespace Inspector.Tests.Values;

public sealed class PagingTests(SharedZoo zoo) : IClassFixture<SharedZoo>
{
    [Theory]
    [InlineData("Live.Numbers")]
    [InlineData("Lists.LongQueue")]
    [InlineData("Lists.LongChain")]
    [InlineData("Maps.Many")]
    public async Task Pages_in_any_order_hold_each_entry_once(string path)
    {
        using var browser = await Browser.OpenAsync(zoo.App);
        var entries = await browser.EntriesAsync(path);
        foreach (var start in (int[])[0, 70, 140, 980, 700, 490, 1000, 5000])
        {
            var page = await entries.SliceAsync(start, 70, browser.Pool.Id);
            Assert.Equal(Enumerable.Range(0, 1000).Skip(start).Take(70).Select(n => $"[{n}] {n}"), page.Entries.Select(entry => $"{entry.Name} {entry.Value?.Text}"));
            Assert.Equal((1000, false), (page.Total, page.Changed));
        }
    }

    [Theory]
    [InlineData(-1, 1, ErrorCode.BadRequest)]
    [InlineData(0, -1, ErrorCode.BadRequest)]
    [InlineData(0, Limits.PageEntries + 1, ErrorCode.Limit)]
    public async Task A_page_that_cannot_be_is_refused(long start, int count, ErrorCode code)
    {
        using var browser = await Browser.OpenAsync(zoo.App);
        Assert.Equal(code, await Browser.CodeOf((await browser.EntriesAsync("Live.Numbers")).SliceAsync(start, count, browser.Pool.Id)));
    }

    [Fact]
    public async Task A_long_string_comes_as_a_head_then_in_slices_or_in_bulk()
    {
        using var browser = await Browser.OpenAsync(zoo.App);
        var grip = await browser.GripAsync("Scalars.Essay");
        Assert.Equal((Limits.LongStringHeadChars, 600_000, true), (grip.Text?.Length, grip.Count, grip.More));

        var text = new LongStringFront(browser.Target.Connection, grip.Actor!);
        Assert.Equal("99999 ", await text.SliceAsync(599_994, 100));
        List<long> totals = [];
        await text.ReadAsync((_, total) => totals.Add(total));
        Assert.Equal(Enumerable.Repeat(1_200_000L, 5), totals);
        Assert.Equal(string.Concat(Enumerable.Range(0, 100_000).Select(n => $"{n:d5} ")), (await ValueReader.ReadAsync(browser.Target, "Scalars.Essay")).Member.Value?.Text);
    }

    [Fact]
    public async Task Collections_that_change_and_move_during_reads_give_marked_pages_and_no_error()
    {
        using var app = await Apps.StartAsync("Zoo");
        using var browser = await Browser.OpenAsync(app);
        await app.AskAsync("churn");

        HashSet<string> unmarked = ["List", "Map", "Set", "Queue", "Chain", "Tree", "Shared", "Pipe"];
        var rounds = 0;
        await Wait.Until(async () =>
        {
            var busy = await ValueReader.ReadAsync(browser.Target, "Busy", new TreeOptions { Depth = 2, Take = 250 });
            unmarked.ExceptWith(busy.Members!.Where(collection => collection.Changed).Select(collection => collection.Member.Name));
            Assert.All(busy.Members![0].Entries!, entry => Assert.True(entry.Member.Value is { Type: "Line" } or { Kind: ValueKind.Null }));
            return ++rounds >= 30 && unmarked.Count == 0;
        });
        Assert.Empty((await browser.Target.Target.StatusAsync()).Log);
        Assert.Equal("[]", await app.AskAsync("thrown"));
    }
}
