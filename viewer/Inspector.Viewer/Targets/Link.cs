namespace Inspector.Viewer;

/// <summary>A page's connection to one target. Changes of session data, and the leave to resume, reach the target in the order given.</summary>
/// <param name="target">The connection.</param>
/// <param name="reported">Ends once the page has been told of the target's end.</param>
internal sealed class Link(AttachedTarget target, Task reported)
{
    private readonly Lock _lock = new();
    private Task _last = Task.CompletedTask;

    public AttachedTarget Target => target;

    public Task Reported => reported;

    public Task Inform(IReadOnlyList<SessionChange> changes) => target.Resources is null ? Task.CompletedTask : Then(() => target.Watcher.UpdateSessionAsync(changes));

    public void Release() => Then(() => target.Watcher.ResumeAsync());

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
