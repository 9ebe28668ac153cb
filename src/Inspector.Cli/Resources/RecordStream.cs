using Inspector.Cli.Output;

namespace Inspector.Cli.Resources;

/// <summary>Takes batches, and prints the records that pass the filter, until there have been enough.</summary>
internal sealed class RecordStream(RecordPrinter printer, RecordFilter filter, StackMapper mapper, Audience audience)
{
    private const int SummaryGroups = 10;

    private readonly Dictionary<(string Type, string? Place), long> _groups = [];
    private long _printed, _dropped;

    public long Count { get; init; } = long.MaxValue;

    public bool ShowsPending { get; init; }

    public bool ShowsEarlier { get; init; }

    public Action<Resource>? Printed { get; init; }

    public long Shown => _printed;

    public bool IsFull => _printed >= Count;

    public void Print(ResourceBatch batch)
    {
        var stacks = batch.Stacks.Select(chain => new Lazy<MappedStack>(() => mapper.Map(chain))).ToList();
        foreach (var resource in batch.Resources)
        {
            if (IsFull) break;
            if ((ShowsEarlier || !resource.Earlier) && (ShowsPending || (resource.Request?.Pending ?? resource.Span?.Pending) != true)) Print(new Record(resource, stacks));
        }

        printer.Flush();
    }

    /// <summary>Tells what was dropped, and the exceptions that came most often.</summary>
    public void Summarize()
    {
        if (_dropped > 0) audience.Tell($"In all, {_dropped} records were dropped.");
        if (audience.WantsJson || !_groups.Values.Any(count => count > 1)) return;
        foreach (var ((type, place), count) in _groups.OrderByDescending(group => group.Value).Take(SummaryGroups)) audience.Tell($"{count,7} × {type}{(place is null ? "" : " at " + place)}");
        if (_groups.Count > SummaryGroups) audience.Tell($"        and {_groups.Count - SummaryGroups} rarer ones");
    }

    private void Print(Record record)
    {
        var resource = record.Resource;
        _dropped += resource.Dropped;
        if (resource.Dropped > 0) Printed?.Invoke(resource);
        if (resource.Dropped > 0 && audience.WantsJson)
        {
            printer.Write(record);
        }
        else if (resource.Note is not null || resource.Dropped > 0)
        {
            printer.Flush();
            audience.Tell(resource.Note ?? $"{resource.Dropped} records were dropped here, because this reader was behind.");
        }
        else if (filter.Matches(record))
        {
            if (resource is { Exception: { } thrown, Errors: [var first, ..] }) record.Count = thrown.Unhandled ? 1 : Tally(first.Type, record.Stack);
            printer.Write(record);
            Printed?.Invoke(resource);
            _printed++;
        }
    }

    private long Tally(string type, MappedStack? stack)
    {
        var frame = stack?.Place ?? (stack?.Frames is [{ Frame: { Link: false } top }, ..] ? top : null);
        var group = (type, frame is null ? null : frame.Source is null ? frame.Name : $"{frame.Name} ({StackText.Where(frame)})");
        return _groups[group] = _groups.GetValueOrDefault(group) + 1;
    }
}
