namespace Inspector.Benchmarks;

internal static class LastPage
{
    private const int Entries = 100;

    public static async Task RunAsync()
    {
        using var app = await Apps.StartAsync("Crowd");
        await app.AskAsync("lists");
        using var target = await app.AttachAsync();
        var pool = await target.Target.CreatePoolAsync();
        await Race.RunAsync(1000, 1001, ("last 100 of 1 million", await Reader("Million", 1_000_000)), ("last 100 of 10 million", await Reader("TenMillion", 10_000_000)));

        async Task<Func<Task<double>>> Reader(string name, int count)
        {
            var list = new ObjectFront(target.Connection, (await target.Target.ResolveAsync("Crowd.State." + name, pool)).Value?.Actor ?? "");
            var iterator = new IteratorFront(target.Connection, (await list.ListAsync(pool)).Iterator ?? "");
            return () => Race.TimeAsync(async () => Race.Require((await iterator.SliceAsync(count - Entries, Entries, pool)).Entries[^1].Value?.Text == $"{count - 1}", name));
        }
    }
}
