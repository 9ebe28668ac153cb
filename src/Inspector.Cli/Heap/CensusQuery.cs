using Inspector.Cli.Output;

namespace Inspector.Cli.Heap;

/// <summary>The count and bytes of the heap's objects by type, or what has grown.</summary>
internal sealed record CensusQuery
{
    public const int DefaultTop = 30;

    public int Top { get; init; } = DefaultTop;

    public string Filter { get; init; } = "";

    public bool Mine { get; init; }

    public string? Sort { get; init; }

    public bool Generations { get; init; }

    public bool Collect { get; init; }

    /// <summary>If not 0, it counts again after this time, and compares.</summary>
    public int Milliseconds { get; init; }

    /// <summary>What else to compare with.</summary>
    public Census? Earlier { get; init; }

    public async Task RunAsync(AttachedTarget target, Audience audience, CancellationToken cancellation)
    {
        if (Milliseconds > 0 && target.Info.Dump is not null) throw new InspectorException(ErrorCode.Unsupported, "A dump does not change. Compare it with an earlier one by 'inspector heap --since'.");

        using var source = new HeapSource(target, audience);
        var (earlier, census) = (Earlier, await source.AskAsync(heap => heap.CensusAsync(Collect, cancellation), cancellation));
        if (Milliseconds > 0)
        {
            audience.Announce($"Watching the heap of {target.Info.Name} ({target.Info.Pid}).");
            if (await Task.WhenAny(Task.Delay(Milliseconds, cancellation), target.Connection.Closed) == target.Connection.Closed) throw InspectorException.Unreachable(await target.DescribeEndAsync());
            cancellation.ThrowIfCancellationRequested();
            (earlier, census) = (census, await source.AskAsync(heap => heap.CensusAsync(Collect, cancellation), cancellation));
        }

        var report = new CensusReport(target.Info, census, earlier)
            .Select(type => (!Mine || type.Owner == CodeOwner.App) && (Filter.Length == 0 || Words.Fit(Filter, $"{type.Name} {type.Assembly}")), Sort, Top);
        if (audience.WantsJson)
        {
            JsonOutput.PrintObject(json => CensusJson.Write(json, report));
            return;
        }

        using var terminal = audience.Open();
        new CensusText(terminal, report).Write(Generations);
    }
}
