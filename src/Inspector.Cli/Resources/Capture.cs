using Inspector.Analysis.Symbols;
using Inspector.Cli.Output;

namespace Inspector.Cli.Resources;

/// <summary>Watches one kind of record, and writes those that pass a filter, until there are enough or the time is up.</summary>
/// <remarks>Attach without resuming, so that a program that holds Main loses no record.</remarks>
internal sealed class Capture(ResourceKind kind, string filter, AttachedTarget target, StackMapper stacks, Audience audience) : IDisposable
{
    private readonly ResourceReader _batches = new(target);

    public required Detail Detail { get; init; }

    public required long Count { get; init; }

    /// <summary>0 for no end.</summary>
    public required int Milliseconds { get; init; }

    public bool ShowsPending { get; init; }

    public bool ShowsEarlier { get; init; }

    public RecordFilter Filter { get; } = new(filter, target.Info);

    public AttachedTarget Attached => target;

    public TargetInfo Target => target.Info;

    public ResourcesFront Resources => _batches.Resources;

    public SymbolStore Symbols => stacks.Store;

    public Audience Audience => audience;

    /// <summary>Hears of each record that is printed, and of each loss.</summary>
    public Action<Resource>? Printed { get; set; }

    public Action? Ended { get; set; }

    public IStreamEscort? Escort { get; set; }

    /// <summary>Returns how many records it has written.</summary>
    /// <param name="wishes">Session data beside the kind.</param>
    /// <param name="advice">Follows the word that it is listening.</param>
    /// <param name="stop">Ends it as the time does, with what has been recorded.</param>
    public async Task<long> RunAsync(IEnumerable<SessionChange> wishes, string advice, CancellationToken stop)
    {
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(stop);
        await UnlessFrozenAsync(target.Watcher.UpdateSessionAsync([.. wishes, SessionData.Watching(kind)], CancellationToken.None), ending.Token);
        if (Escort is not null) await UnlessFrozenAsync(Escort.BeginAsync(), ending.Token);
        audience.Announce($"Listening to {Target.Name} ({Target.Pid}) for {Words.Name(kind)}s.{advice}");
        if (Milliseconds > 0) ending.CancelAfter(Milliseconds);
        await UnlessFrozenAsync(target.Watcher.ResumeAsync(CancellationToken.None), ending.Token);

        using var printer = new RecordPrinter(Target, Detail, audience);
        var stream = new RecordStream(printer, Filter, stacks, audience) { Count = Count, ShowsPending = ShowsPending, ShowsEarlier = ShowsEarlier, Printed = Printed };
        if (Escort is { } escort) await PrintAsync(_batches, stream, escort, ending);
        else await using (ending.Token.Register(() => _ = _batches.FinishAsync())) await PrintAsync(_batches, stream);

        stream.Summarize();
        if (Ended is { } end)
        {
            // The app need not pay for records while the last ones are exported.
            await _batches.FinishAsync();
            end();
        }

        if (target.Connection.Closed.IsCompleted) audience.Tell(await target.DescribeEndAsync());
        else if (_batches.HasGivenUp) audience.Tell($"{Target.Name} ({Target.Pid}) did not answer at the end, so its last records may be missing.");
        return stream.Shown;
    }

    public void Dispose() => _batches.Dispose();

    // A step of the start goes on past the stream's end, so that what it finds is still told, but not for ever.
    private static async Task UnlessFrozenAsync(Task step, CancellationToken ending)
    {
        await step.WaitAsync(ending).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (step.IsCompleted || await Task.WhenAny(step, Task.Delay(TimeSpan.FromSeconds(Limits.AttachSeconds), CancellationToken.None)) == step) await step;
    }

    private static async Task PrintAsync(ResourceReader batches, RecordStream stream, IStreamEscort escort, CancellationTokenSource ending)
    {
        var following = escort.FollowAsync(ending.Token);
        var finishing = following.ContinueWith(_ => batches.FinishAsync(), TaskScheduler.Default).Unwrap();
        await PrintAsync(batches, stream, batch => escort.AfterAsync(batch, ending.Token));
        await ending.CancelAsync();
        await Task.WhenAll(following, finishing);
        await escort.EndAsync();
    }

    private static async Task PrintAsync(ResourceReader batches, RecordStream stream, Func<ResourceBatch, Task>? after = null)
    {
        try
        {
            await using var reader = batches.ReadAsync().GetAsyncEnumerator();
            while (!stream.IsFull && await reader.MoveNextAsync())
            {
                stream.Print(reader.Current);
                if (after is not null) await after(reader.Current);
            }
        }
        catch (IOException)
        {
            // Whoever read the output has had enough.
        }
    }
}
