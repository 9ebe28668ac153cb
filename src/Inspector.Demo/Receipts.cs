namespace Shop;

/// <summary>
/// A planted bug, for the Network and Tasks panels to find. The printer jams on its first receipt, and that path never
/// releases it. Every later request for a receipt waits for ever.
/// </summary>
internal sealed class Receipts
{
    private static readonly SemaphoreSlim Printer = new(1);

    private int _printed;

    public async Task<string> IssueAsync(Order order)
    {
        var text = $"Receipt for order {order.Id}";
        return await PrintAsync(text) ? text : $"No receipt for {order.Customer.Name}";
    }

    private async Task<bool> PrintAsync(string text)
    {
        await Printer.WaitAsync();
        await Task.Delay(text.Length);
        if (++_printed == 1) return false;
        Printer.Release();
        return true;
    }
}
