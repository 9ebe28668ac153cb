using System.Collections.Concurrent;
using System.Globalization;
using Microsoft.Extensions.Options;

namespace Shop;

/// <summary>A planted bug, for the Exceptions panel to find. The rate is no whole number, so nobody gets points, and nothing is logged.</summary>
internal sealed class Loyalty(IOptions<ShopOptions> options)
{
    public ConcurrentDictionary<int, int> Points { get; } = new();

    public void Award(Order order)
    {
        try
        {
            var earned = (int)order.Total * int.Parse(options.Value.PointsPerEuro, CultureInfo.InvariantCulture);
            Points.AddOrUpdate(order.Customer.Id, earned, (_, points) => points + earned);
        }
        catch (FormatException)
        {
            // Points must never fail a checkout.
        }
    }
}
