namespace Shop;

internal enum OrderStatus
{
    Placed,
    Paid,
    Declined,
    Shipped,
}

internal sealed record Customer(int Id, string Name, string City);

internal sealed record Line(Product Product, int Quantity);

internal sealed class Order(int id, Customer customer, List<Line> lines)
{
    public int Id { get; } = id;

    public OrderStatus Status { get; set; }

    public Customer Customer { get; } = customer;

    public List<Line> Lines { get; } = lines;

    public DateTime PlacedAt { get; } = DateTime.UtcNow;

    public Guid? PaymentId { get; set; }

    public Exception? Problem { get; set; }

    public decimal Total => Lines.Sum(line => line.Product.Price * line.Quantity);
}
