using Inspector.Agent.Hosting;

namespace Inspector.Agent.Resources;

/// <summary>
/// Under the hook, the newest logs, exceptions and requests, for a client that comes later. It holds none of the app's objects.
/// When the app gets busy it rests, with its taps closed, so that it never costs much.
/// </summary>
internal sealed class Backlog : Sink
{
    // An exception's stack costs as much as this many other records.
    private const int StackPrice = 10;

    private static readonly Wishes Usual = new(SessionData.Empty.With([SessionData.Watching(ResourceKind.Log, ResourceKind.Exception, ResourceKind.Request)]).Value);
    private static volatile Backlog? _kept;

    private readonly Allowance _allowance = new(Limits.BacklogPerSecond, Limits.BacklogBurst);
    private readonly Dictionary<ResourceKind, Shelf> _shelves = [];

    public static void Start()
    {
        var backlog = _kept = new Backlog { Wishes = Usual };
        Recorder.Add(backlog);
        Taps.Refresh();
    }

    public static void Stop()
    {
        if (Interlocked.Exchange(ref _kept, null) is not { } backlog) return;
        Recorder.Remove(backlog);
        Taps.Refresh();
        KeptValues.Expire(all: true);
    }

    /// <summary>The records with a higher id, after a note on what is missing.</summary>
    public static List<Captured> Read(ResourceKind kind, long after)
    {
        if (_kept is not { } backlog) return [];
        lock (backlog._shelves)
        {
            if (!backlog._shelves.TryGetValue(kind, out var shelf)) return [];
            List<Captured> records = [.. shelf.Records.Where(record => record.Id > after)];
            if (after == 0 && shelf.Evicted > 0) records.Insert(0, new Remark(kind, $"The backlog has the newest {Limits.BacklogRecords} records; {shelf.Evicted} older ones have left it."));
            if (after == 0 && shelf.HasGaps) records.Insert(0, new Remark(kind, "The backlog has gaps, because it rests while the app is busy."));
            return records;
        }
    }

    public override bool HasRoom(ResourceKind kind) => true;

    public override void CountDrop(ResourceKind kind)
    {
        lock (_shelves) ShelfOf(kind).HasGaps = true;
    }

    public override void Add(Captured record)
    {
        if (record.IsInterim) return;
        lock (_shelves)
        {
            var shelf = ShelfOf(record.Kind);
            shelf.Records.Enqueue(record);
            if (shelf.Records.Count > Limits.BacklogRecords && shelf.Records.TryDequeue(out _)) shelf.Evicted++;
            if (Wishes.IsEmpty || _allowance.TrySpend(record.Errors is null ? 1 : StackPrice)) return;

            foreach (var kind in Enum.GetValues<ResourceKind>().Where(Wishes.Watches)) ShelfOf(kind).HasGaps = true;
            Wishes = Wishes.None;
        }

        AgentThread.Start("Inspector backlog", Rest);
    }

    private Shelf ShelfOf(ResourceKind kind) => _shelves.TryGetValue(kind, out var shelf) ? shelf : _shelves[kind] = new();

    private void Rest()
    {
        Taps.Refresh();
        Thread.Sleep(TimeSpan.FromSeconds(Limits.BacklogRestSeconds));
        Wishes = Usual;
        Taps.Refresh();
    }

    private sealed class Shelf
    {
        public Queue<Captured> Records { get; } = new();

        public long Evicted { get; set; }

        public bool HasGaps { get; set; }
    }
}
