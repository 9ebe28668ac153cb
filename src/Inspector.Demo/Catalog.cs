using System.Collections.Frozen;

namespace Shop;

[Flags]
internal enum Traits
{
    None = 0,
    Fragile = 1,
    Organic = 2,
    Heavy = 4,
}

internal sealed record Product(string Sku, string Name, decimal Price, Traits Traits);

internal sealed class Catalog
{
    public Catalog() => ByPrice = new(() => [.. Products.Values.OrderBy(product => product.Price)]);

    public FrozenDictionary<string, Product> Products { get; } = new Product[]
    {
        new("TEA-01", "Green tea, 250 g", 8.50m, Traits.Organic),
        new("TEA-02", "Smoked black tea, 100 g", 11.90m, Traits.None),
        new("COF-01", "Espresso beans, 1 kg", 24.00m, Traits.Organic | Traits.Heavy),
        new("POT-01", "Glass teapot", 32.50m, Traits.Fragile),
        new("POT-02", "Cast-iron kettle", 68.00m, Traits.Heavy),
        new("CUP-01", "Stoneware cup", 9.75m, Traits.Fragile),
        new("MIL-01", "Hand grinder", 54.00m, Traits.None),
        new("HON-01", "Heather honey", 7.20m, Traits.Organic | Traits.Fragile),
    }.ToFrozenDictionary(product => product.Sku);

    /// <summary>The shop never asks for it, so it stays unmade however often it is inspected.</summary>
    public Lazy<List<Product>> ByPrice { get; }
}
