using System.Collections.Concurrent;

namespace Inspector.Tests.Fixtures;

/// <summary>Records this version's fixtures from the demo shop, for scripts/record-fixtures.</summary>
public sealed class Recorder
{
    public static async Task<Child> StartShopAsync()
    {
        var shop = new Child(Child.Describe(Checkout.DotNet, [Apps.Dll("Inspector.Demo")]));
        await shop.ReadLineAsync();
        await shop.StatusAsync();
        return shop;
    }

    [WhenAsked]
    public async Task Record_every_actor()
    {
        using var shop = await StartShopAsync();
        await AgentAsync(shop);
        await ViewerAsync(shop);
        await RelayAsync(shop);

        var actors = Directory.GetFiles(Path.Combine(Tape.Folder, Greeting.Offering().Version)).SelectMany(Tape.Load).Select(packet => packet.Actor).OfType<string>().Distinct();
        Assert.Empty(Tape.Specs().Except(actors.Select(Tape.SpecOf)));
    }

    // These requests are sent again to later agents, so none may depend on what the shop happens to be doing.
    private static async Task AgentAsync(Child shop)
    {
        var tape = new Tape();
        using var app = await AttachedTarget.OverAsync(new Connection(tape.Around(PipeClient.Connect(shop.Endpoint()!, shop.Pid))), Machine.Local, shop.Pid, new(), default);
        var (target, connection, pool) = (app.Target, app.Connection, await app.Target.CreatePoolAsync());
        await target.StatusAsync();
        await app.ReadAsync("Shop.Store.Customers", new() { Take = 2 });
        await app.SearchAsync("Sales", new() { Depth = 0 });
        await Assert.ThrowsAsync<InspectorException>(() => target.ResolveAsync("Shop.Store.Nothing", pool));
        await new ObjectFront(connection, (await target.ResolveAsync("Shop.Store.Sales", pool)).Value!.Actor!).ToJsonAsync((_, _) => { });
        await app.EvaluateAsync<string>("new string('a', 10_001)");
        await app.Code!.ListModulesAsync();
        await target.ThreadsAsync(pool);
        await new TasksFront(connection, await target.GetTasksAsync()).SnapshotAsync();

        var heap = new HeapFront(connection, await target.GetHeapAsync());
        await heap.CensusAsync();
        await heap.FindAsync("Shop.Customer", pool, take: 2);
        await heap.GraphAsync((_, _) => { });

        var extensions = new ExtensionsFront(connection, await target.GetExtensionsAsync());
        await extensions.ListAsync();
        await extensions.OpenChannelAsync("Shop");
        await extensions.CloseChannelAsync("Shop");
        var panel = new PanelFront(connection, await extensions.OpenPanelAsync("Shop", "Orders"));
        await panel.ReadAsync(new PanelQuery { Take = 2 });
        await panel.CloseAsync();

        ConcurrentDictionary<ResourceKind, bool> heard = [];
        var (resources, probes) = (app.Resources!, new ProbesFront(connection, await target.GetProbesAsync()));
        resources.OnBatch(batch =>
        {
            foreach (var record in batch.Resources.Where(record => record.Note is null)) heard[record.Kind] = true;
            _ = resources.AcknowledgeAsync();
        });
        foreach (var kind in Enum.GetValues<ResourceKind>().Skip(1))
        {
            await app.Watcher.UpdateSessionAsync(
            [
                SessionData.Watching(kind),
                SessionData.Adding(SessionList.EventSources, [new SessionItem { Key = SessionData.AppSources }]),
                SessionData.Adding(SessionList.Probes, [new SessionItem { Key = "add", Probe = new Probe { Kind = ProbeKind.Watch, Method = "Carts.Add" } }]),
            ]);
            await Wait.Until(() => heard.ContainsKey(kind), $"{kind}");
            await app.Watcher.UpdateSessionAsync([new SessionChange { Verb = SessionVerb.Clear, List = SessionList.Resources }]);
        }

        await probes.ReportAsync();
        await resources.ReportRulesAsync();
        await resources.FlushAsync();
        await new PoolFront(connection, pool).ReleaseAsync();
        tape.Save("agent");
    }

    private static async Task ViewerAsync(Child shop)
    {
        var tape = new Tape();
        using var viewer = await Tool.OpenViewerAsync("--no-open");
        using var page = await Viewer.Page.OpenAsync(viewer, tape.Around);
        var (connection, target) = (page.Connection, (await page.Processes.AttachAsync(shop.Pid)).Actor);
        await page.Preferences.WriteAsync("fixture", "{}");
        await page.Preferences.ReadAsync("fixture");

        var (console, pool) = (new ConsoleFront(connection, ConsoleSpec.WellKnownId), await new TargetFront(connection, target).CreatePoolAsync());
        foreach (var code in (string[])["Shop.Store.Sales", "1 +"]) await console.EvaluateAsync(target, new Submission { Code = code }, pool);
        await console.CompleteAsync(target, "Shop.Store.", "Shop.Store.".Length);

        var sources = new SourcesFront(connection, SourcesSpec.WellKnownId);
        await sources.ReadAsync((await sources.FindAsync(target, "Carts.cs"))[0].Id);

        var retention = new RetentionFront(connection, RetentionSpec.WellKnownId);
        await retention.TakeAsync(target);
        await retention.WhyAsync(target, "Shop.Customer");
        await retention.RetainedAsync(target);

        await new PageExtensionsFront(connection, PageExtensionsSpec.WellKnownId).ListAsync(target);
        await new RuleFilesFront(connection, RuleFilesSpec.WellKnownId).WriteAsync([new NetworkRule { Url = "*/pay*", Status = 503 }]);
        await new ExportsFront(connection, ExportsSpec.WellKnownId).StopAsync();
        await page.Processes.DisconnectAsync(shop.Pid);
        await page.FirstEnd;
        tape.Save("viewer");
    }

    private static async Task RelayAsync(Child shop)
    {
        var tape = new Tape();
        using var command = new ViaCommand("env", Tool.Program);
        await command.WaitForBannerAsync(default);
        var channels = new Channels(command.Streams);
        var relay = new RelayFront(new Connection(tape.Around(channels.Open(0)!)), RelaySpec.WellKnownId);
        new Thread(channels.Run) { IsBackground = true }.Start();
        await relay.IsRunningAsync(await relay.ResolveAsync($"{shop.Pid}"));
        tape.Save("relay");
    }

    private sealed class WhenAskedAttribute : FactAttribute
    {
        public WhenAskedAttribute() => Skip = Environment.GetEnvironmentVariable("INSPECTOR_RECORD_FIXTURES") == "1" ? null : "scripts/record-fixtures runs this.";
    }
}
