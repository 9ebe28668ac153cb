using Inspector;

namespace Shop;

/// <summary>Two tabs of the shop's own in Inspector, from C# alone.</summary>
internal static class ShopPanels
{
    private const int LowStock = 100;

    public static void Add(Catalog catalog)
    {
        var shop = Inspect.Extension("Shop");
        shop.AddTable("Orders", Store.NewestOrders)
            .Column("Id", order => order.Id)
            .Column("Customer", order => order.Customer.Name)
            .Column("Status", order => order.Status)
            .Column("Total", order => order.Total)
            .Column("Placed", order => order.PlacedAt)
            .Icon(order => order.Status switch { OrderStatus.Declined => PanelIcon.Error, OrderStatus.Shipped => PanelIcon.Success, _ => PanelIcon.Clock })
            .Detail("Lines", order => order.Lines)
            .Detail("Problem", order => order.Problem)
            .Statistic("Paid", () => Store.Sales.Paid)
            .Statistic("Declined", () => Store.Sales.Declined)
            .Statistic("Revenue", () => Store.Sales.Revenue)
            .Action("Issue invoice", order => order.InvoiceNumber);

        shop.AddTree("Warehouse", () => Store.Bins.Select(bin => new Place($"Bin {bin.Key}", bin.Value)), Shelves, place => place.Name)
            .Key(place => place.Name)
            .Column("Aisle", place => place.Bin.Aisle)
            .Column("In stock", place => place.Skus.Sum(sku => place.Bin.Stock[sku]))
            .Icon(place => place.Product is not { } product ? PanelIcon.Folder : place.Bin.Stock[product.Sku] < LowStock ? PanelIcon.Warning : PanelIcon.Box)
            .Detail("Product", place => place.Product)
            .Statistic("Units", () => Store.Bins.Values.Sum(bin => bin.Stock.Values.Sum()))
            .Action("Restock", place => $"{Store.Restock(place.Bin, place.Skus)} units added")
            .Action("Restock all", () => $"{Store.Bins.Values.Sum(bin => Store.Restock(bin, [.. bin.Stock.Keys]))} units added");

        IEnumerable<Place>? Shelves(Place place) =>
            place.Product is null ? place.Skus.Select(sku => catalog.Products[sku]).Select(product => new Place(product.Name, place.Bin, product)) : null;
    }

    /// <summary>A bin, or the shelf of one product in it.</summary>
    private sealed record Place(string Name, Bin Bin, Product? Product = null)
    {
        public string[] Skus => Product is null ? [.. Bin.Stock.Keys] : [Product.Sku];
    }
}
