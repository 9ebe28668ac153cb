namespace Inspector.Benchmarks;

/// <summary>Opening an object until all of its 20 getters have values, beside opening one with 20 fields that hold the same values.</summary>
internal static class OpenGetters
{
    public static async Task RunAsync()
    {
        Console.WriteLine("  The first time in a process:");
        await Race.RunAsync(1, 9, ("20 fields", () => First("Stored")), ("20 getters", () => First("Computed")));

        Console.WriteLine("  From then on:");
        using var app = await Apps.StartAsync("Crowd");
        using var target = await app.AttachAsync();
        var (stored, computed) = (await Opener(target, "Stored"), await Opener(target, "Computed"));
        await Race.RunAsync(2000, 2001, ("20 fields", () => Race.TimeAsync(stored)), ("20 getters", () => Race.TimeAsync(computed)));
    }

    private static async Task<double> First(string name)
    {
        using var app = await Apps.StartAsync("Crowd");
        using var target = await app.AttachAsync();
        return await Race.TimeAsync(await Opener(target, name));
    }

    private static async Task<Func<Task>> Opener(AttachedTarget target, string name)
    {
        var pool = await target.Target.CreatePoolAsync();
        var front = new ObjectFront(target.Connection, (await target.Target.ResolveAsync("Crowd.Orders." + name, pool)).Value?.Actor ?? "");
        return async () =>
        {
            var rows = (await front.ListAsync(pool)).Members.ToArray();
            if (Array.Exists(rows, row => row.Pending))
                await Parallel.ForAsync(0, rows.Length, new ParallelOptions { MaxDegreeOfParallelism = Limits.PendingRows }, async (i, stop) => rows[i] = rows[i].Pending ? await front.ComputeAsync(rows[i].Name, pool, stop) : rows[i]);
            Race.Require(rows.Length == 20 && Array.TrueForAll(rows, row => row is { Value: not null, Threw: false }) && rows[^1].Value?.Text == "#7 for tester: 3 lines, 25.50", name);
        };
    }
}
