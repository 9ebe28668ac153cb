using System.Collections.Concurrent;
using Inspector;
using Microsoft.Extensions.Options;

namespace Shop;

/// <summary>Sends off the paid orders, in a batch every few seconds.</summary>
internal sealed class Shipping : BackgroundService
{
    private readonly ConcurrentQueue<(Order Order, TaggedTask Task)> _waiting = new();
    private readonly TimeSpan _delay;
    private readonly ILogger _logger;

    public Shipping(Checkout checkout, Figures figures, ILogger<Shipping> logger, IOptions<ShopOptions> options)
    {
        (_delay, _logger) = (options.Value.ShippingDelay, logger);
        figures.Meter.CreateObservableGauge("shop.waiting", () => _waiting.Count, "{order}", "Paid orders that wait for the van");
        checkout.Paid += Accept;
    }

    public int Parcels { get; private set; }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var van = new PeriodicTimer(_delay);
        while (await van.WaitForNextTickAsync(stoppingToken))
        {
            var before = Parcels;
            for (; _waiting.TryDequeue(out var parcel); Parcels++) parcel.Task.Run(parcel.Order, Ship);
            if (Parcels == before) continue;
            _logger.VanLeft(Parcels - before);
            ShopEvents.Log.VanLeft(Parcels - before);
        }
    }

    // The tag carries the stack of the checkout through the queue, so that what Ship logs leads back to it.
    private void Accept(Order order) => _waiting.Enqueue((order, Inspect.CreateTask("ship order")));

    private void Ship(Order order)
    {
        order.Status = OrderStatus.Shipped;
        _logger.Shipped(order.Id);
    }
}
