namespace Inspector.Tests.Values;

/// <summary>The two requests that run the app's code for real.</summary>
public sealed class AppCodeTests
{
    [Fact]
    public async Task A_getter_runs_on_request_and_gives_its_value_or_its_exception()
    {
        using var zoo = await Apps.StartAsync("Zoo");
        using var browser = await Browser.OpenAsync(zoo);
        var nosy = await browser.FindAsync("Traps.Nosy");
        Assert.Equal("getter", (await nosy.RunGetterAsync("Computed", browser.Pool.Id)).Value.Text);
        Assert.Equal("static getter", (await (await browser.FindAsync("Traps")).RunGetterAsync("Computed", browser.Pool.Id)).Value.Text);
        Assert.Equal("[getter, static getter]", await zoo.AskAsync("tripped"));
        Assert.True(await nosy.RunGetterAsync("Throws", browser.Pool.Id) is { Threw: true, Value: { Type: "InvalidOperationException", Text: "no value" } });
        Assert.Equal(ErrorCode.NotFound, await Browser.CodeOf(nosy.RunGetterAsync("Plain", browser.Pool.Id)));
    }

    [Fact]
    public async Task A_getter_that_never_returns_times_out_and_holds_up_neither_requests_nor_the_exit()
    {
        using var zoo = await Apps.StartAsync("Zoo");
        using var browser = await Browser.OpenAsync(zoo);
        var stuck = (await browser.FindAsync("Traps.Nosy")).RunGetterAsync("Stuck", browser.Pool.Id);
        Assert.Equal("7", (await browser.GripAsync("order.Id")).Text);
        Assert.Equal(ErrorCode.TimedOut, await Browser.CodeOf(stuck));
        Assert.Equal(new Ended(0, "", ""), await zoo.EndAsync());
    }

    [Fact]
    public async Task A_type_is_initialised_on_request_and_a_failure_is_told()
    {
        using var zoo = await Apps.StartAsync("Zoo");
        using var browser = await Browser.OpenAsync(zoo);
        Assert.True((await browser.ListAsync("Sleeper")).NeedsInitialize);
        await (await browser.FindAsync("Sleeper")).InitializeAsync();
        Assert.True(await browser.ListAsync("Sleeper") is { NeedsInitialize: false, Members: [{ Value.Text: "7" }] });

        Assert.Equal(ErrorCode.Threw, await Browser.CodeOf((await browser.FindAsync("Broken")).InitializeAsync()));
        Assert.Contains("failed to initialise", (await browser.ListAsync("Broken")).Note);
    }

    [Fact]
    public async Task A_read_only_connection_runs_nothing_and_cannot_go_back()
    {
        using var zoo = await Apps.StartAsync("Zoo");
        using var browser = await Browser.OpenAsync(zoo, new AttachOptions { ReadOnly = true });
        await new RootFront(browser.Target.Connection, RootSpec.WellKnownId).GetWatcherAsync(readOnly: false);
        Assert.Equal(ErrorCode.Refused, await Browser.CodeOf((await browser.FindAsync("Traps.Nosy")).RunGetterAsync("Computed", browser.Pool.Id)));
        Assert.Equal(ErrorCode.Refused, await Browser.CodeOf((await browser.FindAsync("Sleeper")).InitializeAsync()));
        Assert.Equal("[]", await zoo.AskAsync("tripped"));
    }

    [Fact]
    public async Task On_NET_8_without_the_profiler_library_statics_wait_for_a_request_and_the_status_says_why()
    {
        using var zoo = await Apps.StartWithoutLibraryAsync("Zoo", 8);
        using var browser = await Browser.OpenAsync(zoo);
        Assert.Contains("no profiler library", Assert.Single((await browser.Target.Target.StatusAsync()).Shortcomings));
        Assert.Equal("7", (await browser.GripAsync("order.Id")).Text);
        Assert.True((await browser.ListAsync("Live")).NeedsInitialize);
        await (await browser.FindAsync("Live")).InitializeAsync();
        Assert.Equal("0", (await browser.GripAsync("Live.Counter")).Text);
    }
}
