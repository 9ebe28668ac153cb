using System.Diagnostics;

namespace Shop;

internal sealed class Checkout(IPaymentGateway payments, Figures figures, ILogger<Checkout> logger)
{
    public event Action<Order>? Paid;

    public async Task<Order> PlaceAsync(Cart cart)
    {
        var order = Store.Add(cart.Owner, [.. cart.Products.CountBy(product => product).Select(count => new Line(count.Key, count.Value))]);
        using var span = Spans.Source.StartActivity("place order")?.SetTag("order.id", order.Id).SetTag("order.total", order.Total).SetTag("customer.id", cart.Owner.Id);
        using var scope = logger.BeginScope(new Dictionary<string, object?> { ["Customer"] = cart.Owner.Id });
        logger.Charging(order.Total, cart);
        try
        {
            order.PaymentId = await payments.ChargeAsync(order.Total);
            Store.Settle(order, OrderStatus.Paid);
            span?.AddEvent(new ActivityEvent("paid", tags: new() { ["payment.id"] = order.PaymentId }));
            logger.Paid(order);
            Paid?.Invoke(order);
        }
        catch (PaymentException problem)
        {
            order.Problem = problem;
            Store.Settle(order, OrderStatus.Declined);
            span?.SetStatus(ActivityStatusCode.Error, problem.Message);
            logger.Declined(problem, order.Id, order.Total);
        }

        figures.Count(order);
        return order;
    }
}
