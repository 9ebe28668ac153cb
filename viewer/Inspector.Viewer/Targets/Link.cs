using Inspector.Analysis.Probes;
using Inspector.Analysis.Symbols;

namespace Inspector.Viewer;

/// <summary>A page's connection to one target. Changes of session data, and the leave to resume, reach the target in the order given.</summary>
/// <param name="target">The connection.</param>
/// <param name="symbols">Where the code of its line probes is found.</param>
/// <param name="reported">Ends once the page has been told of the target's end.</param>
internal sealed class Link(AttachedTarget target, SymbolStore symbols, Task reported)
{
    private readonly Lock _lock = new();
    private readonly LineProbes _lines = new(symbols, target);
    private Task _last = Task.CompletedTask;
    private Task? _rebinding;

    public AttachedTarget Target => target;

    public Task Reported => reported;

    public Task Inform(IReadOnlyList<SessionChange> changes)
    {
        if (target.Resources is null) return Task.CompletedTask;
        lock (_lock) _rebinding ??= changes.Any(change => change.List == SessionList.Probes) ? KeepBoundAsync() : null;

        // Binding reads files, which is not done under the caller's locks.
        return Then(() => Task.Run(async () => await target.Watcher.UpdateSessionAsync(await _lines.BindAsync(changes))));
    }

    public void Release() => Then(() => target.Watcher.ResumeAsync());

    private async Task KeepBoundAsync()
    {
        var closed = target.Connection.Closed;
        while (await Task.WhenAny(closed, Task.Delay(LineProbes.Interval)) != closed) await Then(() => Task.Run(_lines.RebindAsync));
    }

    private Task Then(Func<Task> request)
    {
        lock (_lock) return _last = After(_last);

        async Task After(Task earlier)
        {
            await earlier;
            try
            {
                await request();
            }
            catch (InspectorException)
            {
                // The target has gone, which is reported anyway.
            }
        }
    }
}
