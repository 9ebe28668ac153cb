namespace Inspector.Tests.Resources;

/// <summary>Queues, drops, lifetimes and the backlog.</summary>
public sealed class FlowTests
{
    [Fact]
    public async Task A_client_that_does_not_read_blocks_nothing_and_is_told_exactly_what_it_lost_and_where()
    {
        using var app = await Apps.StartAsync("Talker");
        using var client = await Watching.StartAsync(app, new AttachOptions(), SessionData.Watching(ResourceKind.Log, ResourceKind.Exception));
        await app.DoAsync("Flood 300000", "Throw 1");

        var records = await client.RestAsync();
        long next = 0;
        foreach (var record in records.Where(record => record.Kind == ResourceKind.Log))
        {
            if (record.Log is { } log) Assert.Equal($"Flood {next++}", log.Message);
            next += record.Dropped;
        }

        Assert.Equal(300_000, next);
        Assert.InRange(records.Count(record => record.Log is not null), 1, Limits.QueuedRecords + 1_000);
        Assert.Single(records, record => record.Exception is not null);
    }

    [Fact]
    public async Task A_logged_object_is_held_for_a_bounded_number_of_records_and_not_past_the_client()
    {
        using var app = await Apps.StartAsync("Talker");
        using (var logs = await Watching.StartAsync(app, ResourceKind.Log))
        {
            await app.DoAsync("Pass");
            var first = await logs.NextAsync();
            Assert.Equal("True", await app.AskAsync("IsHeld"));
            await app.DoAsync($"Crowd {Limits.KeptRecords}");
            Assert.Equal("False", await app.AskAsync("IsHeld"));
            Assert.Contains("no longer kept", (await Assert.ThrowsAsync<InspectorException>(() => logs.OpenAsync(first, 0))).Message);

            await app.DoAsync("Pass");
            Assert.Equal("True", await app.AskAsync("IsHeld"));
        }

        await Wait.Until(async () => await app.AskAsync("IsHeld") == "False");
    }

    [Fact]
    public async Task Under_the_hook_a_small_backlog_comes_first_holds_no_object_and_goes_with_a_detach()
    {
        using var bare = await Apps.StartAsync("Talker");
        using var app = await Talk.StartHeldAsync("Talker", "plain");
        (await app.AttachAsync()).Dispose();
        await app.ReadLineAsync();
        await app.DoAsync("Flood 500", "Pass", "Throw 1", "Get /hello");
        Assert.Equal("False", await app.AskAsync("IsHeld"));

        var all = SessionData.Watching(ResourceKind.Log, ResourceKind.Exception, ResourceKind.Request);
        using var client = await Watching.StartAsync(app, new AttachOptions(), all);
        await client.ChangeAsync(all with { Verb = SessionVerb.Remove });
        await app.DoAsync("Say meanwhile");
        await client.ChangeAsync(all);
        await app.DoAsync("Say now");

        var records = await client.RestAsync();
        Assert.Contains("301 older ones have left it", records[0].Note);
        Assert.Equal([.. Enumerable.Range(301, 199).Select(number => $"Flood {number}"), """Passing Order { Id = 7, State = "new" }""", "Said meanwhile"], records.Where(record => record is { Log: not null, Earlier: true }).Select(record => record.Log!.Message));
        Assert.Contains(records, record => record is { Exception: not null, Earlier: true });
        Assert.Contains(records, record => record is { Request.Direction: RequestDirection.Outgoing, Earlier: true });
        Assert.Equal(("Said now", false), (records[^1].Log!.Message, records[^1].Earlier));

        await client.Target.DetachAsync();
        await bare.DoAsync("Get /hello");
        var fittings = await bare.AskAsync("Fittings");
        await Wait.Until(async () => await app.AskAsync("Fittings") == fittings);
    }

    [Fact]
    public async Task The_backlog_closes_its_taps_when_the_app_is_busy_and_says_so()
    {
        using var bare = await Apps.StartAsync("Talker");
        using var app = await Talk.StartHeldAsync("Talker", "plain");
        (await app.AttachAsync()).Dispose();
        await app.ReadLineAsync();
        var fittings = await bare.AskAsync("Fittings");
        Assert.NotEqual(fittings, await app.AskAsync("Fittings"));

        await app.DoAsync($"Flood {5 * Limits.BacklogBurst}");
        await Wait.Until(async () => await app.AskAsync("Fittings") == fittings);
        using var logs = await Watching.StartAsync(app, ResourceKind.Log);
        Assert.Contains("has gaps", (await logs.NextAsync()).Note);
    }

    [Fact]
    public void Session_data_changes_whole_or_not_at_all()
    {
        static SessionChange Change(SessionVerb verb, params string[] keys) => new() { Verb = verb, List = SessionList.Meters, Items = [.. keys.Select(key => new SessionItem { Key = key })] };
        var data = SessionData.Empty.With([Change(SessionVerb.Add, "a", "b"), Change(SessionVerb.Remove, "a"), Change(SessionVerb.Add, "c")]).Value;
        Assert.Equal(["b", "c"], data[SessionList.Meters].Keys.Order());
        Assert.Equal(["d"], data.With([Change(SessionVerb.Set, "d")]).Value[SessionList.Meters].Keys);
        Assert.Equal(data[SessionList.Meters], SessionData.Empty.With(data.AsChanges()).Value[SessionList.Meters]);

        Assert.Contains("'7' is no log level", data.With([Change(SessionVerb.Clear), Watching.Add(SessionList.LogLevels, "*", "7")]).Failure?.Message);
        Assert.Equal(ErrorCode.Limit, data.With([Change(SessionVerb.Add, [.. Enumerable.Range(0, Limits.SessionItems).Select(number => $"{number}")])]).Failure?.Code);
        Assert.Equal(2, data[SessionList.Meters].Count);
    }
}
