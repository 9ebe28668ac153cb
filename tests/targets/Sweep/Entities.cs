using Inspector;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Snapshots;

namespace Sweep;

public class Customer
{
    public int Id { get; set; }

    public string Name { get; set; } = "";

    public virtual ICollection<Order> Orders { get; set; } = [];

    public string Label => $"{Name} ({Id})";

    public int OrderCount => Orders.Count;

    public override string ToString() => $"{Name}, {Orders.Count} orders";
}

public class Order
{
    public int Id { get; set; }

    public virtual Customer? Customer { get; set; }
}

/// <summary>An entity with lazy-loading proxies, on SQLite in memory.</summary>
public sealed class Entities(DbContextOptions options) : DbContext(options)
{
    private static readonly object[] Roots = new object[2];
    private static Snapshot? _before;
    private static int _queries;

    public DbSet<Customer> Customers => Set<Customer>();

    public static string Load()
    {
        var connection = new SqliteConnection("Data Source=:memory:");
        connection.Open();
        var context = new Entities(new DbContextOptionsBuilder().UseSqlite(connection).UseLazyLoadingProxies().LogTo(_ => _queries++, [RelationalEventId.CommandExecuted]).Options);
        context.Database.EnsureCreated();
        context.Add(new Customer { Name = "Night Bakery", Orders = [new(), new()] });
        context.SaveChanges();
        context.ChangeTracker.Clear();

        Inspect.Expose("customer", Roots[0] = context.Customers.Single());
        Inspect.Expose("context", Roots[1] = context);
        (_queries, _before) = (0, new Snapshot(Roots, most: 500_000));
        return "ok";
    }

    public static string Changes() => $"{_queries} queries, changed: {_before!.Difference(new Snapshot(Roots, most: 500_000)) ?? "nothing"}";
}
