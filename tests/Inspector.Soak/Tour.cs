namespace Inspector.Soak;

/// <summary>A client that does what only the page does: much at once on one connection, and it holds on to every handle.</summary>
internal static class Tour
{
    public const string Command = "tour", Done = "The tour is over.";

    private const int Records = 300;

    public static async Task RunAsync(int pid)
    {
        using var target = await AttachedTarget.AttachAsync(pid);
        using var reader = new ResourceReader(target);
        var pool = await target.Target.CreatePoolAsync();
        await target.Watcher.UpdateSessionAsync(
        [
            SessionData.Watching(ResourceKind.Log, ResourceKind.Exception, ResourceKind.Event, ResourceKind.Request, ResourceKind.Metric, ResourceKind.Span, ResourceKind.Hit),
            SessionData.Adding(SessionList.Probes, [new SessionItem { Key = "all", Probe = new Probe { Kind = ProbeKind.Watch, Method = "Bookings.Desk.*" } }]),
        ]);
        await reader.Resources.ListenAsync("Booked", path: "desk");
        await new ExtensionsFront(target.Connection, await target.Target.GetExtensionsAsync()).OpenChannelAsync("Bookings");
        await Task.WhenAll(OpenRecordsAsync(target, reader, pool), OpenTasksAsync(target, pool), target.Target.ThreadsAsync(pool), target.ReadAsync("Services", new TreeOptions { Depth = 2, Take = 20 }));
        Console.WriteLine(Done);
    }

    private static async Task OpenRecordsAsync(AttachedTarget target, ResourceReader reader, string pool)
    {
        await foreach (var record in reader.ReadAsync().SelectMany(batch => batch.Resources).Take(Records).Where(record => record.Values is [_, ..]))
        {
            await UnlessGoneAsync(async () =>
            {
                if ((await reader.Resources.OpenResourceAsync(record.Id, 0, pool)).Value is { Kind: ValueKind.Object, Actor: { } actor }) await new ObjectFront(target.Connection, actor).ListAsync(pool);
            });
        }
    }

    private static async Task OpenTasksAsync(AttachedTarget target, string pool)
    {
        var tasks = new TasksFront(target.Connection, await target.Target.GetTasksAsync());
        foreach (var group in (await tasks.SnapshotAsync()).Groups) await UnlessGoneAsync(() => tasks.AwaitedAsync(group.Key, 0, pool));
    }

    // Records and snapshots keep nothing alive.
    private static async Task UnlessGoneAsync(Func<Task> open)
    {
        try
        {
            await open();
        }
        catch (InspectorException error) when (error.Code == ErrorCode.NotFound)
        {
            // It has been collected.
        }
    }
}
