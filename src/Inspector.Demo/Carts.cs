using System.Collections.Concurrent;
using System.Collections.Immutable;

namespace Shop;

internal sealed record Cart(Customer Owner, ImmutableList<Product> Products);

internal sealed class Carts
{
    private readonly ConcurrentDictionary<int, Cart> _open = new();

    /// <summary>Returns how many products the cart now holds.</summary>
    public int Add(Customer customer, Product product) =>
        _open.AddOrUpdate(customer.Id, _ => new Cart(customer, [product]), (_, cart) => cart with { Products = cart.Products.Add(product) }).Products.Count;

    public Cart? Take(int customer) => _open.TryRemove(customer, out var cart) ? cart : null;
}
