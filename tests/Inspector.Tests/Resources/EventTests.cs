namespace Inspector.Tests.Resources;

public sealed class EventTests
{
    [Theory]
    [InlineData(8)]
    [InlineData(11)]
    public async Task Each_client_hears_the_sources_that_it_has_named_at_its_own_level(int runtime)
    {
        using var app = await Apps.StartAsync("Talker", runtime);
        var fittings = await app.AskAsync("Fittings");
        using (var all = await Watching.StartAsync(app, ResourceKind.Event, Watching.Add(SessionList.EventSources, SessionData.AppSources)))
        using (var errors = await Watching.StartAsync(app, ResourceKind.Event, Watching.Add(SessionList.EventSources, "talker-*", "error")))
        {
            await app.DoAsync("Signal", "Get /hello");
            Assert.Contains(new EventSourceInfo { Name = "Talker.Stock", Origin = EventOrigin.DiagnosticListener }, await all.Front.ListEventSourcesAsync());
            var records = await all.RestAsync();
            Assert.Equal(["""Talker.Stock Restocked Order=Order { Id = 7, State = "new" } Count=4""", "Talker-Doors Opened door=\"front\" times=2", "Talker-Doors Jammed door=\"back\""], records.Select(Line));
            Assert.All(records, record => Assert.Contains(all.FramesOf(record), frame => frame.Name == "Talker.Signals.Signal()"));
            Assert.Equal(["Jammed"], (await errors.RestAsync()).Select(record => record.Event!.Name));
        }

        await Wait.Until(async () => await app.AskAsync("Fittings") == fittings);
    }

    [Fact]
    public async Task With_every_source_on_the_agent_does_not_hear_itself()
    {
        using var app = await Apps.StartAsync("Talker");
        using var events = await Watching.StartAsync(app, ResourceKind.Event, Watching.Add(SessionList.EventSources, "*"), Watching.Add(SessionList.EventSources, "System.*", "verbose"));
        await app.StatusAsync();
        await app.DoAsync("Signal");
        var heard = (await events.RestAsync()).ConvertAll(record => record.Event!.Source);
        Assert.Contains("Talker.Stock", heard);
        Assert.DoesNotContain("System.Net.Sockets", heard);
    }

    [Fact]
    public async Task A_CSharp_event_is_heard_replayed_and_let_go()
    {
        using var app = await Apps.StartAsync("Talker");
        using (var events = await Watching.StartAsync(app, ResourceKind.Event))
        {
            Assert.Equal(["Asked", "Custom", "Printed", "Rang"], await events.Front.ListEventsAsync(path: "Services.Till"));
            var rang = await events.Front.ListenAsync("Rang", path: "Services.Till");
            Assert.Equal(rang, await events.Front.ListenAsync("Rang", path: "Services.Till"));
            foreach (var (path, name) in new[] { ("Services.Till", "Printed"), ("Services.Till", "Custom"), ("Talker.Till", "Closed") }) await events.Front.ListenAsync(name, path: path);
            Assert.Contains("return bool", (await Assert.ThrowsAsync<InspectorException>(() => events.Front.ListenAsync("Asked", path: "Services.Till"))).Message);
            Assert.Contains("It has Rang", (await Assert.ThrowsAsync<InspectorException>(() => events.Front.ListenAsync("Rung", path: "Services.Till"))).Message);

            await app.DoAsync("Ring");
            List<Resource> heard = [await events.NextAsync(), await events.NextAsync(), await events.NextAsync(), await events.NextAsync()];
            Assert.Equal(
                ["""Talker.Till Rang arg1=Order { Id = 7, State = "new" } arg2=5""", "Talker.Till Printed arg=\"receipt\"", "Talker.Till Custom obj=9", "Talker.Till Closed sender=null e=EventArgs { }"],
                heard.Select(Line));
            Assert.Equal("Talker.Till.Ring()", events.FramesOf(heard[0])[0].Name);

            await events.Front.ReplayAsync(heard[0].Id);
            Assert.Equal(("10", "Rang"), (await app.AskAsync("Takings"), (await events.NextAsync()).Event!.Name));
            Assert.Contains("accessors of its own", (await Assert.ThrowsAsync<InspectorException>(() => events.Front.ReplayAsync(heard[2].Id))).Message);
            await events.Front.StopListeningAsync(rang.Id);
            Assert.Equal("4", await app.AskAsync("Handlers"));

            using var readOnly = await Watching.StartAsync(app, new AttachOptions { ReadOnly = true });
            Assert.Equal(ErrorCode.Refused, (await Assert.ThrowsAsync<InspectorException>(() => readOnly.Front.ListenAsync("Rang", path: "Services.Till"))).Code);
            Assert.Equal(ErrorCode.Refused, (await Assert.ThrowsAsync<InspectorException>(() => readOnly.Front.ReplayAsync(heard[0].Id))).Code);
        }

        await Wait.Until(async () => await app.AskAsync("Handlers") == "1");
    }

    private static string Line(Resource record) => $"{record.Event!.Source} {record.Event.Name} {string.Join(' ', record.Values!.Where(value => value.Name != "this").Select(Talk.Line))}";
}
