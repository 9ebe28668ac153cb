using System.Net;
using Inspector;
using Shop;

// The empty builder reads no settings, so nothing in the user's environment can move the shop off loopback.
var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
builder.Logging.SetMinimumLevel(LogLevel.Information).AddFilter("Microsoft", LogLevel.Warning);
builder.Services.AddRoutingCore();

// Closing would otherwise wait half a minute for the requests that hang.
builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromMilliseconds(100));
builder.Services.AddOptions<ShopOptions>();
builder.Services.AddSingleton<Catalog>().AddSingleton<Carts>().AddSingleton<Checkout>().AddSingleton<Figures>().AddSingleton<Offers>();
builder.Services.AddSingleton<Bank>().AddSingleton<IPaymentGateway, PaymentGateway>().AddSingleton<Loyalty>().AddSingleton<Receipts>();
builder.Services.AddSingleton<Shipping>().AddHostedService(services => services.GetRequiredService<Shipping>());
builder.Services.AddHostedService<Shoppers>().AddHostedService<Stocktake>();

var app = builder.Build();
app.MapGet("/", () => "Inspector's demo shop. See /products and /orders.");
app.MapGet("/products", (Catalog catalog) => catalog.Products.Values);
app.MapGet("/orders", Store.RecentOrders);
app.MapPost("/carts/{customer:int}/{sku}", (int customer, string sku, Catalog catalog, Carts carts, Offers offers) =>
    Store.Customers.TryGetValue(customer, out var owner) && catalog.Products.TryGetValue(sku, out var product) ? Results.Ok(carts.Add(owner, new ProductPage(product, owner, offers).Product)) : Results.NotFound());
app.MapPost("/carts/{customer:int}/checkout", async (int customer, Carts carts, Checkout checkout) =>
    carts.Take(customer) is { } cart ? Results.Ok((await checkout.PlaceAsync(cart)).Status.ToString()) : Results.NotFound());
app.MapGet("/customers/{customer:int}/receipt", async (int customer, Receipts receipts) =>
    Store.LastOrderOf(customer) is { } order ? Results.Ok(await receipts.IssueAsync(order)) : Results.NotFound());

app.Services.GetRequiredService<Checkout>().Paid += app.Services.GetRequiredService<Loyalty>().Award;
Store.Open(app.Services.GetRequiredService<Catalog>());
Till.Open(app.Services.GetRequiredService<Checkout>(), app.Services.GetRequiredService<Catalog>());
Inspect.Expose("sales", Store.Sales);
Formatters.Add();
ShopPanels.Add(app.Services.GetRequiredService<Catalog>());

await app.StartAsync();
Console.WriteLine(app.Urls.Single());
if (args.Contains("--until-input-ends")) _ = Task.Factory.StartNew(StopWhenInputEnds, TaskCreationOptions.LongRunning);
await app.WaitForShutdownAsync();

void StopWhenInputEnds()
{
    Console.OpenStandardInput().CopyTo(Stream.Null);
    app.Lifetime.StopApplication();
}
