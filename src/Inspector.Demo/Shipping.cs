using System.Collections.Concurrent;
using Microsoft.Extensions.Options;

namespace Shop;

/// <summary>Sends off the paid orders, in a batch every few seconds.</summary>
internal sealed class Shipping : BackgroundService
{
    private readonly ConcurrentQueue<Order> _waiting = new();
    private readonly TimeSpan _delay;
    private readonly ILogger _logger;

    public Shipping(Checkout checkout, Figures figures, ILogger<Shipping> logger, IOptions<ShopOptions> options)
    {
        (_delay, _logger) = (options.Value.ShippingDelay, logger);
        figures.Meter.CreateObservableGauge("shop.waiting", () => _waiting.Count, "{order}", "Paid orders that wait for the van");
        checkout.Paid += _waiting.Enqueue;
    }

    public int Parcels { get; private set; }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var van = new PeriodicTimer(_delay);
        while (await van.WaitForNextTickAsync(stoppingToken))
        {
            var before = Parcels;
            for (; _waiting.TryDequeue(out var order); Parcels++) order.Status = OrderStatus.Shipped;
            if (Parcels == before) continue;
            _logger.VanLeft(Parcels - before);
            ShopEvents.Log.VanLeft(Parcels - before);
        }
    }
}
