namespace Inspector.Tests.Heap;

/// <summary>A Leaks with a client on its heap.</summary>
internal sealed class Leaking(Child app, AttachedTarget target, HeapFront heap, string pool) : IDisposable
{
    public Child App => app;

    public AttachedTarget Target => target;

    public HeapFront Heap => heap;

    public string Pool => pool;

    public static async Task<Leaking> StartAsync(int runtime = Apps.DefaultRuntime, params string[] variables)
    {
        var app = await Apps.StartAsync("Leaks", runtime, variables);
        var target = await app.AttachAsync();
        return new Leaking(app, target, new HeapFront(target.Connection, await target.Target.GetHeapAsync()), await target.Target.CreatePoolAsync());
    }

    public Task<Instances> FindAsync(string type, int take = 1000, string? where = null, bool collect = false) => heap.FindAsync(type, pool, take, where, collect);

    public async Task<List<string>> PreviewsAsync(Instances found) =>
        [.. (await ValueReader.ReadAsync(target, found.Group)).Entries!.Select(entry => GripText.Of(entry.Member.Value!))];

    public void Dispose()
    {
        target.Dispose();
        app.Dispose();
    }
}
