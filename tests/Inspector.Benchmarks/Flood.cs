using System.Globalization;

namespace Inspector.Benchmarks;

/// <summary>What a log call costs, and what the app's memory does under a flood while the client has stopped reading.</summary>
internal static class Flood
{
    private const int Calls = 100_000, Seconds = 15;

    public static async Task RunAsync()
    {
        using var bare = await Apps.StartAsync("Talker");
        using var read = await Apps.StartAsync("Talker");
        using var stalled = await Apps.StartAsync("Talker");
        using var reading = await Reader.StartAsync(read, isReading: true);
        using var stopped = await Reader.StartAsync(stalled, isReading: false);

        Console.WriteLine($"  {Calls} log calls, as fast as they go");
        await Race.RunAsync(3, 11, ("bare", () => TimeAsync(bare)), ("a client reads", () => TimeAsync(read)), ("a client has stopped reading", () => TimeAsync(stalled)));

        var before = await stalled.AskAsync("Memory");
        using var second = new PeriodicTimer(TimeSpan.FromSeconds(1));
        for (var i = 0; i < Seconds && await second.WaitForNextTickAsync(); i++) await TimeAsync(stalled);
        Race.Print($"its heap, before and after {Seconds} s more", $"{Megabytes(before)} and {Megabytes(await stalled.AskAsync("Memory"))} MB; bare: {Megabytes(await bare.AskAsync("Memory"))} MB");

        var (received, dropped) = await stopped.FinishAsync();
        Race.Require(received + dropped == Calls * (14L + Seconds), "records were lost without being counted");
        Race.Print("when it reads again", $"{received} received and {dropped} counted as dropped, of {received + dropped}");
    }

    private static Task<double> TimeAsync(Child app) => Race.TimeAsync(() => app.AskAsync($"Flood {Calls}"));

    private static string Megabytes(string bytes) => (double.Parse(bytes, CultureInfo.InvariantCulture) / (1024 * 1024)).ToString("0.0", CultureInfo.InvariantCulture);

    private sealed class Reader(AttachedTarget target, ResourceReader batches) : IDisposable
    {
        private Task<(long, long)>? _counting;

        public static async Task<Reader> StartAsync(Child app, bool isReading)
        {
            var target = await app.AttachAsync();
            var reader = new Reader(target, new ResourceReader(target));
            await target.Watcher.UpdateSessionAsync([SessionData.Watching(ResourceKind.Log)]);
            if (isReading) reader._counting = reader.CountAsync();
            return reader;
        }

        public async Task<(long Received, long Dropped)> FinishAsync()
        {
            await batches.FinishAsync();
            return await (_counting ?? CountAsync());
        }

        public void Dispose() => target.Dispose();

        private async Task<(long, long)> CountAsync()
        {
            long received = 0, dropped = 0;
            await foreach (var batch in batches.ReadAsync())
                (received, dropped) = (received + batch.Resources.Count(record => record.Log is not null), dropped + batch.Resources.Sum(record => record.Dropped));
            return (received, dropped);
        }
    }
}
