using System.Collections.Concurrent;
using Microsoft.Extensions.Options;

namespace Shop;

/// <summary>Sends off the paid orders, in a batch every few seconds.</summary>
internal sealed class Shipping : BackgroundService
{
    private readonly ConcurrentQueue<Order> _waiting = new();
    private readonly TimeSpan _delay;

    public Shipping(Checkout checkout, IOptions<ShopOptions> options)
    {
        _delay = options.Value.ShippingDelay;
        checkout.Paid += _waiting.Enqueue;
    }

    public int Parcels { get; private set; }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var van = new PeriodicTimer(_delay);
        while (await van.WaitForNextTickAsync(stoppingToken))
        {
            for (; _waiting.TryDequeue(out var order); Parcels++) order.Status = OrderStatus.Shipped;
        }
    }
}
