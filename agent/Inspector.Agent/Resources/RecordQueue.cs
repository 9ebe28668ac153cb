namespace Inspector.Agent.Resources;

/// <summary>
/// One client's records, in order, bounded for each kind so that a flood of one loses none of another.
/// A drop becomes a record of its own, at its place. The caller does the locking.
/// </summary>
internal sealed class RecordQueue
{
    private static readonly int Kinds = Enum.GetValues<ResourceKind>().Length;

    private readonly int[] _counts = new int[Kinds], _bytes = new int[Kinds];
    private readonly long[] _dropped = new long[Kinds];
    private readonly Queue<(Captured Record, bool IsEarlier)> _records = new();

    public bool IsEmpty => _records.Count == 0 && !Array.Exists(_dropped, static count => count > 0);

    /// <summary>Safe without the lock, at the price of a few records past the bound.</summary>
    public bool HasRoom(ResourceKind kind) => _counts[(int)kind] < Limits.QueuedRecords && _bytes[(int)kind] < Limits.QueuedBytes;

    /// <summary>Safe without the lock. True for the first drop since the last was reported.</summary>
    public bool CountDrop(ResourceKind kind) => Interlocked.Increment(ref _dropped[(int)kind]) == 1;

    public void Add(Captured record, bool isEarlier = false)
    {
        MarkDrops(record.Kind);
        Push(record, isEarlier);
    }

    public bool TryTake(out (Captured Record, bool IsEarlier) next)
    {
        for (var kind = 0; _records.Count == 0 && kind < Kinds; kind++) MarkDrops((ResourceKind)kind);
        if (!_records.TryDequeue(out next)) return false;
        _counts[(int)next.Record.Kind]--;
        _bytes[(int)next.Record.Kind] -= next.Record.Bytes;
        return true;
    }

    private void MarkDrops(ResourceKind kind)
    {
        if (_dropped[(int)kind] > 0) Push(new Remark(kind, null, Interlocked.Exchange(ref _dropped[(int)kind], 0)), isEarlier: false);
    }

    private void Push(Captured record, bool isEarlier)
    {
        _records.Enqueue((record, isEarlier));
        _counts[(int)record.Kind]++;
        _bytes[(int)record.Kind] += record.Bytes;
    }
}
