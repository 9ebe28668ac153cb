namespace Shop;

internal sealed record Bin(string Aisle, Dictionary<string, int> Stock);

internal sealed class Sales
{
    public int Paid { get; set; }

    public int Declined { get; set; }

    public decimal Revenue { get; set; }

    public (int OrderId, decimal Total) Largest { get; set; }
}

/// <summary>The shop's records, in statics as many an app keeps them.</summary>
internal static class Store
{
    private const int KeptOrders = 5_000, PastOrders = 240, FullShelf = 500;

    private static readonly Lock Gate = new();
    private static int _lastOrderId;

    public static List<Order> Orders { get; } = [];

    public static Dictionary<string, Bin> Bins { get; } = [];

    public static Dictionary<int, Customer> Customers { get; } = new Customer[]
    {
        new(1, "Harbour Café", "Bergen"),
        new(2, "Station Kiosk", "Ghent"),
        new(3, "Library Tearoom", "Porto"),
        new(4, "Night Bakery", "Graz"),
        new(5, "Museum Bistro", "Tartu"),
    }.ToDictionary(customer => customer.Id);

    public static Sales Sales { get; } = new();

    public static Order? LastOrder { get; private set; }

    public static DateTimeOffset OpenedAt { get; } = DateTimeOffset.UtcNow;

    public static void Open(Catalog catalog)
    {
        var products = catalog.Products.Values;
        Bins["north"] = new Bin("A1", products.Where(product => product.Traits.HasFlag(Traits.Fragile)).ToDictionary(product => product.Sku, _ => FullShelf));
        Bins["south"] = new Bin("B4", products.Where(product => !product.Traits.HasFlag(Traits.Fragile)).ToDictionary(product => product.Sku, _ => FullShelf));
        for (var i = 0; i < PastOrders; i++)
        {
            var order = Add(Customers[1 + (i % Customers.Count)], [.. Enumerable.Range(i, 1 + (i % 3)).Select(n => new Line(products[n * 3 % products.Length], 1 + (n % 2)))]);
            order.PaymentId = Guid.NewGuid();
            Settle(order, OrderStatus.Shipped);
        }
    }

    public static Order Add(Customer customer, List<Line> lines)
    {
        lock (Gate)
        {
            if (Orders.Count == KeptOrders) Orders.RemoveRange(0, KeptOrders / 2);
            Orders.Add(LastOrder = new Order(++_lastOrderId, customer, lines));
            return LastOrder;
        }
    }

    public static void Settle(Order order, OrderStatus status)
    {
        lock (Gate)
        {
            order.Status = status;
            if (status == OrderStatus.Declined)
            {
                Sales.Declined++;
                return;
            }

            Sales.Paid++;
            Sales.Revenue += order.Total;
            if (order.Total > Sales.Largest.Total) Sales.Largest = (order.Id, order.Total);
            foreach (var (product, quantity) in order.Lines)
            {
                var stock = Bins.Values.First(bin => bin.Stock.ContainsKey(product.Sku)).Stock;
                stock[product.Sku] += stock[product.Sku] < quantity ? FullShelf - quantity : -quantity;
            }
        }
    }

    /// <summary>Returns how many units it took to fill those shelves.</summary>
    public static int Restock(Bin bin, string[] skus)
    {
        lock (Gate)
        {
            var missing = skus.Sum(sku => FullShelf - bin.Stock[sku]);
            foreach (var sku in skus) bin.Stock[sku] = FullShelf;
            return missing;
        }
    }

    public static Order? LastOrderOf(int customer)
    {
        lock (Gate) return Orders.FindLast(order => order.Customer.Id == customer);
    }

    public static Order[] NewestOrders()
    {
        lock (Gate) return [.. Enumerable.Reverse(Orders)];
    }

    public static List<object> RecentOrders()
    {
        lock (Gate) return [.. Orders.TakeLast(20).Select(order => new { order.Id, order.Customer.Name, order.Total, Status = order.Status.ToString() })];
    }
}
