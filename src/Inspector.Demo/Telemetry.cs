using System.Diagnostics;
using System.Diagnostics.Metrics;
using System.Diagnostics.Tracing;

namespace Shop;

/// <summary>The shop has no logging provider, so these go nowhere until Inspector watches.</summary>
internal static partial class Log
{
    [LoggerMessage(LogLevel.Debug, "Charging {Amount:0.00} for {Cart}")]
    public static partial void Charging(this ILogger logger, decimal amount, Cart cart);

    [LoggerMessage(LogLevel.Information, "Paid: {Order}")]
    public static partial void Paid(this ILogger logger, Order order);

    [LoggerMessage(LogLevel.Warning, "Order {OrderId} over {Amount:0.00} was declined")]
    public static partial void Declined(this ILogger logger, Exception problem, int orderId, decimal amount);

    [LoggerMessage(LogLevel.Information, "Order {OrderId} is in the van")]
    public static partial void Shipped(this ILogger logger, int orderId);

    [LoggerMessage(LogLevel.Information, "The van has left. Parcels on board: {Parcels}")]
    public static partial void VanLeft(this ILogger logger, int parcels);
}

/// <summary>Nor has it a tracer, so these spans are not even made until then.</summary>
internal static class Spans
{
    public static ActivitySource Source { get; } = new("Shop", "1.0");
}

internal sealed class Figures : IDisposable
{
    private readonly Counter<int> _orders;
    private readonly Histogram<decimal> _totals;

    public Figures()
    {
        _orders = Meter.CreateCounter<int>("shop.orders", "{order}", "Orders placed");
        _totals = Meter.CreateHistogram<decimal>("shop.order_total", "EUR", "What an order comes to");
    }

    public Meter Meter { get; } = new("Shop");

    public void Count(Order order)
    {
        _orders.Add(1, new KeyValuePair<string, object?>("status", order.Status));
        _totals.Record(order.Total);
    }

    public void Dispose() => Meter.Dispose();
}

[EventSource(Name = "Shop")]
internal sealed class ShopEvents : EventSource
{
    public static ShopEvents Log { get; } = new();

    [Event(1)]
    public void VanLeft(int parcels) => WriteEvent(1, parcels);
}
