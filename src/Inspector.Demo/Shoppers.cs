using System.Diagnostics;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Options;

namespace Shop;

/// <summary>The shop's own traffic: real requests to its own port.</summary>
internal sealed class Shoppers(IServer server, IHostApplicationLifetime lifetime, Catalog catalog, IOptions<ShopOptions> options) : BackgroundService
{
    // Those who wait for a receipt give up in the end, which bounds the open connections.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    public int Requests { get; private set; }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var started = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        using var registration = lifetime.ApplicationStarted.Register(started.SetResult);
        await started.Task.WaitAsync(stoppingToken);

        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new Uri(server.Features.GetRequiredFeature<IServerAddressesFeature>().Addresses.Single()),
            Timeout = Patience,
        };
        client.DefaultRequestHeaders.Authorization = new("Bearer", Guid.NewGuid().ToString("N"));
        while (!stoppingToken.IsCancellationRequested)
        {
            var (customer, skus) = (Random.Shared.Next(Store.Customers.Count) + 1, catalog.Products.Keys);
            for (var left = Random.Shared.Next(2, 5); left > 0; left--)
            {
                await Task.Delay(options.Value.ShopperPause, stoppingToken);
                await AskAsync("add to cart", HttpMethod.Post, $"/carts/{customer}/{skus[Random.Shared.Next(skus.Length)]}");
            }

            await AskAsync("check out", HttpMethod.Post, $"/carts/{customer}/checkout");
            _ = AskAsync("get the receipt", HttpMethod.Get, $"/customers/{customer}/receipt");
        }

        async Task AskAsync(string step, HttpMethod method, string path)
        {
            // As a caller with tracing would, this has the request carry a traceparent.
            using var visit = new Activity(step).Start();
            using var request = new HttpRequestMessage(method, path);
            try
            {
                using var response = await client.SendAsync(request, stoppingToken);
                Requests++;
            }
            catch (Exception failure) when (failure is HttpRequestException or TaskCanceledException)
            {
                visit.SetStatus(ActivityStatusCode.Error, failure.Message);
            }
        }
    }
}
