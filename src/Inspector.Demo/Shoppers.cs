using System.Diagnostics;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Options;

namespace Shop;

/// <summary>The shop's own traffic: real requests to its own port.</summary>
internal sealed class Shoppers(IServer server, IHostApplicationLifetime lifetime, Catalog catalog, IOptions<ShopOptions> options) : BackgroundService
{
    public int Requests { get; private set; }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var started = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        using var registration = lifetime.ApplicationStarted.Register(started.SetResult);
        await started.Task.WaitAsync(stoppingToken);

        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new Uri(server.Features.GetRequiredFeature<IServerAddressesFeature>().Addresses.Single()),
        };
        client.DefaultRequestHeaders.Authorization = new("Bearer", Guid.NewGuid().ToString("N"));
        using var pause = new PeriodicTimer(options.Value.ShopperPause);
        while (await pause.WaitForNextTickAsync(stoppingToken))
        {
            var (customer, skus) = (Random.Shared.Next(Store.Customers.Count) + 1, catalog.Products.Keys);
            var step = Random.Shared.Next(4) == 0 ? "checkout" : skus[Random.Shared.Next(skus.Length)];

            // As a caller with tracing would, this has the request carry a traceparent.
            using var visit = new Activity(step == "checkout" ? "check out" : "add to cart").Start();
            using var response = await client.PostAsync(new Uri($"/carts/{customer}/{step}", UriKind.Relative), null, stoppingToken);
            Requests++;
        }
    }
}
