using Inspector.Agent.Hosting;
using Inspector.Agent.Targets;

namespace Inspector.Agent.Resources;

/// <summary>Carries records to one client. The app's threads only ever queue; a thread of the feed's own encodes and sends.</summary>
internal sealed class Feed(ResourcesSpec actor, Session session) : Sink
{
    // Between batches that are not full, so that a steady trickle is not sent, and woken for, record by record.
    private static readonly TimeSpan Linger = TimeSpan.FromMilliseconds(20);

    private readonly RecordQueue _queue = new();
    private readonly HashSet<string> _notes = [], _modules = [];
    private readonly Dictionary<ResourceKind, long> _seenUpTo = [];
    private readonly object _updating = new();
    private HashSet<Captured>? _backlogged;
    private bool _hasThread, _isIdle, _isSending, _isClosed;
    private int _unanswered, _drains;

    public override bool IsReadOnly => session.ReadOnly;

    public bool HasUnsent
    {
        get
        {
            lock (_queue) return _isSending || !_queue.IsEmpty;
        }
    }

    public Outcome<Done> Update(IReadOnlyList<SessionChange> changes)
    {
        lock (_updating)
        {
            var data = Wishes.Data.With(changes);
            if (data.Failed) return data.Failure;
            lock (_queue)
            {
                if (_isClosed) return Done.Value;
                if (!_hasThread) AgentThread.Start("Inspector feed", Pump);
                _hasThread = true;
                Adopt(new Wishes(data.Value));
            }

            Taps.Refresh();
            return Done.Value;
        }
    }

    public void Close()
    {
        lock (_queue)
        {
            _isClosed = true;
            Monitor.PulseAll(_queue);
            if (!_hasThread) return;
        }

        Recorder.Remove(this);
        Taps.Refresh();
    }

    public void Acknowledge()
    {
        lock (_queue)
        {
            if (_unanswered > 0) _unanswered--;
            if (_unanswered == Limits.UnansweredBatches - 1) Monitor.PulseAll(_queue);
        }
    }

    /// <summary>Sends all that is queued, answered or not, and waits for that until the deadline.</summary>
    public void Drain(long deadline)
    {
        lock (_queue)
        {
            _drains++;
            Monitor.PulseAll(_queue);
            while (_hasThread && !_isClosed && (_isSending || !_queue.IsEmpty) && deadline - Environment.TickCount64 is > 0 and var left) Monitor.Wait(_queue, (int)left);
            _drains--;
        }
    }

    public void Note(ResourceKind kind, string text)
    {
        lock (_queue)
        {
            if (Wishes.Watches(kind) && _notes.Add(text)) Add(new Remark(kind, text));
        }
    }

    public override bool HasRoom(ResourceKind kind) => _queue.HasRoom(kind);

    public override void Add(Captured record)
    {
        // Weighed outside the lock.
        _ = record.Bytes;
        lock (_queue)
        {
            if (_backlogged?.Remove(record) == true) return;
            _queue.Add(record);
            Wake();
        }
    }

    public override void CountDrop(ResourceKind kind)
    {
        if (!_queue.CountDrop(kind)) return;
        lock (_queue) Wake();
    }

    // The wish comes before the backlog is read, so no record falls between the two. One that is in both comes once.
    private void Adopt(Wishes wishes)
    {
        var before = Wishes;
        Wishes = wishes;
        Recorder.Add(this);
        List<Captured> earlier = [];
        foreach (var kind in Enum.GetValues<ResourceKind>())
        {
            if (before.Watches(kind) && !wishes.Watches(kind)) _seenUpTo[kind] = Captured.NextId();
            if (!before.Watches(kind) && wishes.Watches(kind)) earlier.AddRange(Backlog.Read(kind, _seenUpTo.GetValueOrDefault(kind)));
        }

        if (earlier is []) return;
        _backlogged = [.. earlier];
        foreach (var record in earlier.OrderBy(record => record is Remark ? 0 : record.Time)) _queue.Add(record, isEarlier: true);
        Wake();
    }

    private void Wake()
    {
        if (_isIdle) Monitor.PulseAll(_queue);
        _isIdle = false;
    }

    private void Pump()
    {
        while (AwaitTurn())
        {
            var writer = new BatchWriter(_modules);
            while (writer.Bytes < Limits.BatchBytes && Take() is var (record, isEarlier)) Write(writer, record, isEarlier);
            if (writer.NewModules is not []) actor.Modules(writer.NewModules);
            actor.Batch(writer.Batch);
            lock (_queue)
            {
                _isSending = false;
                if (_drains > 0) Monitor.PulseAll(_queue);
                else if (writer.Bytes < Limits.BatchBytes && !_isClosed) Monitor.Wait(_queue, Linger);
            }
        }
    }

    private bool AwaitTurn()
    {
        lock (_queue)
        {
            while (!_isClosed && ((_isIdle = _queue.IsEmpty) || (_unanswered >= Limits.UnansweredBatches && _drains == 0))) Monitor.Wait(_queue);
            _unanswered++;
            return _isSending = !_isClosed;
        }
    }

    private (Captured, bool)? Take()
    {
        lock (_queue) return _queue.TryTake(out var next) ? next : null;
    }

    private void Write(BatchWriter writer, Captured record, bool isEarlier)
    {
        try
        {
            writer.Add(record, isEarlier);
        }
        catch (Exception error)
        {
            AgentLog.Report("Sending a record", error);
            if (!record.IsInterim) CountDrop(record.Kind);
        }
    }
}
