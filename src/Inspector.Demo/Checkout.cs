namespace Shop;

internal sealed class Checkout(IPaymentGateway payments)
{
    public event Action<Order>? Paid;

    public async Task<Order> PlaceAsync(Cart cart)
    {
        var order = Store.Add(cart.Owner, [.. cart.Products.CountBy(product => product).Select(count => new Line(count.Key, count.Value))]);
        try
        {
            order.PaymentId = await payments.ChargeAsync(order.Total);
            Store.Settle(order, OrderStatus.Paid);
            Paid?.Invoke(order);
        }
        catch (PaymentException problem)
        {
            order.Problem = problem;
            Store.Settle(order, OrderStatus.Declined);
        }

        return order;
    }
}
