using System.Diagnostics;

namespace Shop;

internal enum OrderStatus
{
    Placed,
    Paid,
    Declined,
    Shipped,
}

[DebuggerDisplay("{Name,nq}, {City,nq}")]
internal sealed record Customer(int Id, string Name, string City);

internal sealed record Line(Product Product, int Quantity)
{
    public decimal Total => Product.Price * Quantity;
}

internal sealed class Order(int id, Customer customer, List<Line> lines)
{
    private static int _lastInvoice;
    private string? _invoiceNumber;

    public int Id { get; } = id;

    public OrderStatus Status { get; set; }

    public Customer Customer { get; } = customer;

    public List<Line> Lines { get; } = lines;

    public DateTime PlacedAt { get; } = DateTime.UtcNow;

    public Guid? PaymentId { get; set; }

    public Exception? Problem { get; set; }

    public decimal Total => Lines.Sum(line => line.Total);

    public bool NeedsCare => Lines.Any(line => line.Product.Traits.HasFlag(Traits.Fragile));

    public TimeSpan Age => DateTime.UtcNow - PlacedAt;

    /// <summary>Reading it uses up a number. A debugger would do that for every order that it shows.</summary>
    public string InvoiceNumber => _invoiceNumber ??= $"INV-{Interlocked.Increment(ref _lastInvoice):D5}";
}
