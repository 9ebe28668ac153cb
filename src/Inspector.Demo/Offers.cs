namespace Shop;

internal sealed class Offers
{
    public event Action<Product>? Reduced;

    public void Reduce(Product product) => Reduced?.Invoke(product);
}

/// <summary>A planted bug, for the Memory panel to find. Each page subscribes to the offers and never unsubscribes, so none is ever collected.</summary>
internal sealed class ProductPage
{
    private const int PictureBytes = 16 * 1024;

    public ProductPage(Product product, Customer visitor, Offers offers)
    {
        (Product, Visitor) = (product, visitor);
        offers.Reduced += reduced => IsOnOffer |= reduced == Product;
    }

    public Product Product { get; }

    public Customer Visitor { get; }

    public byte[] Picture { get; } = new byte[PictureBytes];

    public bool IsOnOffer { get; private set; }
}
