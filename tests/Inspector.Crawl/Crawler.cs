using System.Diagnostics;

namespace Inspector.Crawl;

/// <summary>
/// Opens values with the requests that the viewer uses, getters and displays included. One pool holds all handles, so no
/// object is opened twice. The value whose type has been met least often goes next, which reaches the most types.
/// </summary>
internal sealed class Crawler(AttachedTarget target, string pool, Findings findings)
{
    private const int EntriesAtEachEnd = 25, Hearts = 20;

    private readonly PriorityQueue<Member, (int Rank, int Order)> _unopened = new();
    private readonly HashSet<string> _seen = [];
    private readonly Dictionary<string, int> _met = [];

    public static async Task<Crawler> StartAsync(AttachedTarget target, Findings findings)
    {
        var pool = await target.Target.CreatePoolAsync();
        var crawler = new Crawler(target, pool, findings);
        crawler.Note(await target.Target.ResolveAsync("", pool));
        return crawler;
    }

    /// <summary>Goes on until that many values have been read in all.</summary>
    public async Task ReadAsync(string heart, int values)
    {
        var heap = new HeapFront(target.Connection, await target.Target.GetHeapAsync());
        if (await AskAsync("find", heart, stop => heap.FindAsync(heart, pool, Hearts, cancellation: stop)) is { } found)
        {
            if (found.Total == 0) findings.Error("No instance was found", heart);
            Note(found.Group with { Path = heart });
        }

        while (findings.Values < values)
            await OpenAsync(_unopened.TryDequeue(out var next, out _) ? next : throw new InvalidOperationException($"Only {findings.Values} values can be reached."));
    }

    private async Task OpenAsync(Member parent)
    {
        var front = new ObjectFront(target.Connection, parent.Value!.Actor!);
        if (await AskAsync("list", parent.Path, stop => front.ListAsync(pool, cancellation: stop)) is not { } listing) return;
        findings.Opened(parent, listing);
        List<Member> rows = [.. listing.Members];
        if (listing.Iterator is { } iterator) rows.AddRange(await EntriesAsync(parent, new IteratorFront(target.Connection, iterator)));

        foreach (var listed in rows)
        {
            var path = listed.Path is ['.' or '[', ..] ? parent.Path + listed.Path : listed.Path;
            var row = listed.Pending ? await AskAsync("compute", path, stop => front.ComputeAsync(listed.Name, pool, stop)) : listed;
            if (row?.Value is { Pending: true, Actor: { } actor })
                row = await AskAsync("describe", path, stop => new ObjectFront(target.Connection, actor).DescribeAsync(stop)) is { } grip ? row with { Value = grip } : null;
            if (row is null) continue;

            // What "Copy path" gives must lead back. Below the roots a path may have gone stale by now.
            if (row.Kind == MemberKind.Root && path == listed.Path && await AskAsync("resolve", path, stop => target.Target.ResolveAsync(path, pool, cancellation: stop)) is { } again && again.Value?.Type != row.Value?.Type)
                findings.Error("A path leads elsewhere", $"{path}: to {again.Value?.Type} instead of {row.Value?.Type}");
            Note(row with { Path = path });
        }
    }

    private async Task<List<Member>> EntriesAsync(Member parent, IteratorFront iterator)
    {
        var isGroup = parent.Value!.Kind == ValueKind.Group;
        var count = isGroup ? Limits.PageEntries : EntriesAtEachEnd;
        List<Member> entries = [];
        for (long start = 0; await AskAsync("slice", parent.Path, stop => iterator.SliceAsync(start, count, pool, stop)) is { } page;)
        {
            entries.AddRange(page.Entries);
            if (start + count >= page.Total || (start > 0 && !isGroup)) break;
            start = isGroup ? start + count : Math.Max(start + count, page.Total - count);
        }

        return entries;
    }

    private void Note(Member row)
    {
        findings.Read(row);
        if (row.Value is not { Actor: { } actor, Kind: not ValueKind.String } value || !_seen.Add(actor)) return;
        var rank = value.Kind == ValueKind.Group ? 0 : _met[value.Type ?? ""] = _met.GetValueOrDefault(value.Type ?? "") + 1;
        _unopened.Enqueue(row, (rank, _seen.Count));
    }

    /// <summary>Null where the request failed. Throws where the agent has gone, or does not answer.</summary>
    private async Task<T?> AskAsync<T>(string request, string path, Func<CancellationToken, Task<T>> send) where T : class
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(Limits.ReplySeconds));
        var started = Stopwatch.GetTimestamp();
        try
        {
            return await send(patience.Token);
        }
        catch (OperationCanceledException)
        {
            throw new TimeoutException($"No answer in {Limits.ReplySeconds} s to: {request} {path}");
        }
        catch (InspectorException failure)
        {
            findings.Error($"{request} failed with {failure.Code}", $"{path}: {failure.Message}");
            if (failure.Code == ErrorCode.Unreachable) throw;
            return null;
        }
        finally
        {
            findings.Timed($"{request} {path}", Stopwatch.GetElapsedTime(started));
        }
    }
}
