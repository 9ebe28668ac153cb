namespace Shop;

internal sealed class Checkout(IPaymentGateway payments, Figures figures, ILogger<Checkout> logger)
{
    public event Action<Order>? Paid;

    public async Task<Order> PlaceAsync(Cart cart)
    {
        var order = Store.Add(cart.Owner, [.. cart.Products.CountBy(product => product).Select(count => new Line(count.Key, count.Value))]);
        using var scope = logger.BeginScope(new Dictionary<string, object?> { ["Customer"] = cart.Owner.Id });
        logger.Charging(order.Total, cart);
        try
        {
            order.PaymentId = await payments.ChargeAsync(order.Total);
            Store.Settle(order, OrderStatus.Paid);
            logger.Paid(order);
            Paid?.Invoke(order);
        }
        catch (PaymentException problem)
        {
            order.Problem = problem;
            Store.Settle(order, OrderStatus.Declined);
            logger.Declined(problem, order.Id, order.Total);
        }

        figures.Count(order);
        return order;
    }
}
