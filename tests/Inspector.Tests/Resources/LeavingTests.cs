using Inspector.Tests.Tags;

namespace Inspector.Tests.Resources;

public sealed class LeavingTests
{
    private const int Clients = 12;

    [Theory]
    [InlineData("Ledger", "serilog", "log")]
    [InlineData("Ledger", "console", "query")]
    [InlineData("Talker", "", "Echo")]
    public async Task The_agent_keeps_no_object_for_a_client_that_has_gone(string name, string argument, string work)
    {
        using var app = await Apps.StartAsync(Talk.Describe(name, argument));
        using var counting = await app.AttachAsync();
        var heap = new HeapFront(counting.Connection, await counting.Target.GetHeapAsync());

        // The first round fills the caches.
        await ComeAndGoAsync(2);
        await heap.CensusAsync();
        var before = await OwnObjectsAsync();
        await ComeAndGoAsync(Clients);
        await Wait.Until(async () => await OwnObjectsAsync() < before + Clients);

        async Task<long> OwnObjectsAsync() => (await heap.CensusAsync(collect: true)).Own.Count;

        async Task ComeAndGoAsync(int clients)
        {
            for (var client = 0; client < clients; client++)
            {
                var everything = SessionData.Watching(ResourceKind.Log, ResourceKind.Exception, ResourceKind.Event, ResourceKind.Request, ResourceKind.Metric, ResourceKind.Span);
                using (await Watching.StartAsync(app, new AttachOptions(), everything, Stories.Linking)) await app.DoAsync(work);
                await Wait.Until(async () => (await counting.Target.StatusAsync()).Connections == 1);
            }
        }
    }
}
