namespace Shop;

internal sealed class ShopOptions
{
    public string Currency { get; set; } = "EUR";

    public decimal CardLimit { get; set; } = 150;

    public string PointsPerEuro { get; set; } = "1.5";

    public TimeSpan ShippingDelay { get; set; } = TimeSpan.FromSeconds(3);

    public TimeSpan ShopperPause { get; set; } = TimeSpan.FromMilliseconds(400);
}
