namespace Shop;

/// <summary>
/// A planted bug, for the Threads view to find. Two clerks carry crates between the same two shelves, and each locks the
/// shelf that it takes from before the one that it fills. They deadlock at once. Nothing else in the shop needs them.
/// </summary>
internal sealed class Stocktake : IHostedService
{
    private readonly Shelf _front = new("front"), _back = new("back");
    private int _atWork;

    public Task StartAsync(CancellationToken cancellationToken)
    {
        new Thread(() => Carry(_back, _front)) { Name = "Restocking", IsBackground = true }.Start();
        new Thread(() => Carry(_front, _back)) { Name = "Returns", IsBackground = true }.Start();
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    private void Carry(Shelf from, Shelf to)
    {
        lock (from)
        {
            // In a real shop this would take bad luck.
            Interlocked.Increment(ref _atWork);
            SpinWait.SpinUntil(() => _atWork == 2);
            lock (to)
            {
                from.Crates--;
                to.Crates++;
            }
        }
    }
}

internal sealed class Shelf(string name)
{
    public string Name { get; } = name;

    public int Crates { get; set; } = 12;
}
