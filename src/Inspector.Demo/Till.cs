using System.Text.Json;
using Inspector;

namespace Shop;

/// <summary>The C# half of the extension in the folder Extension. It reports each sale, and rings one up when the page asks.</summary>
internal static class Till
{
    public static void Open(Checkout checkout, Catalog catalog)
    {
        var extension = Inspect.Extension("shop.till");
        checkout.Paid += order =>
        {
            if (extension.IsListening) extension.Send(Describe(order));
        };
        extension.Received += json =>
        {
            var product = catalog.Products[JsonSerializer.Deserialize<Sale>(json, JsonSerializerOptions.Web)?.Sku ?? ""];
            var order = Store.Add(Store.Customers[1], [new Line(product, 1)]);
            Store.Settle(order, OrderStatus.Paid);
            extension.Send(Describe(order, atTill: true));
        };
    }

    private static string Describe(Order order, bool atTill = false) => JsonSerializer.Serialize(
        new { order.Id, Customer = order.Customer.Name, Goods = order.Lines.Select(line => line.Product.Name), order.Total, atTill }, JsonSerializerOptions.Web);

    private sealed record Sale(string Sku);
}
