namespace Shop;

/// <summary>
/// A planted bug, for the Tasks panel to find. The printer jams on its second receipt, and that path never releases it.
/// Every later receipt waits for ever, and keeps its order alive.
/// </summary>
internal sealed class Receipts : IHostedService
{
    private static readonly SemaphoreSlim Printer = new(1);

    private int _printed;

    public Receipts(Checkout checkout) => checkout.Paid += order => _ = IssueAsync(order);

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    private async Task<string> IssueAsync(Order order)
    {
        var text = $"Receipt for order {order.Id}";
        return await PrintAsync(text) ? text : $"No receipt for {order.Customer.Name}";
    }

    private async Task<bool> PrintAsync(string text)
    {
        await Printer.WaitAsync();
        await Task.Delay(text.Length);
        if (++_printed == 2) return false;
        Printer.Release();
        return true;
    }
}
