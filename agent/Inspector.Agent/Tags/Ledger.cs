using System.Collections.Concurrent;

namespace Inspector.Agent.Tags;

/// <summary>A map by id for entries whose end may never be heard. It has two generations, and drops the older when the younger is half the capacity.</summary>
/// <param name="capacity">The most entries that it keeps.</param>
/// <param name="onLoss">Called when entries have been dropped.</param>
internal sealed class Ledger<T>(int capacity, Action? onLoss = null) where T : class
{
    private readonly object _turning = new();
    private volatile Generation _young = new(), _old = new();

    public T? Find(long id) => _young.Entries.TryGetValue(id, out var entry) || _old.Entries.TryGetValue(id, out entry) ? entry : null;

    public T? Take(long id) => _young.Take(id) ?? _old.Take(id);

    public void Put(long id, T entry)
    {
        var young = _young;
        if (young.Put(id, entry) < capacity / 2) return;
        Generation dropped;
        lock (_turning)
        {
            if (young != _young) return;
            (dropped, _old, _young) = (_old, young, new());
        }

        if (!dropped.Entries.IsEmpty) onLoss?.Invoke();
    }

    private sealed class Generation
    {
        // The dictionary's own count takes all of its locks.
        private int _count;

        public ConcurrentDictionary<long, T> Entries { get; } = new();

        public int Put(long id, T entry)
        {
            if (Entries.TryAdd(id, entry)) return Interlocked.Increment(ref _count);
            Entries[id] = entry;
            return _count;
        }

        public T? Take(long id)
        {
            if (!Entries.TryRemove(id, out var entry)) return null;
            Interlocked.Decrement(ref _count);
            return entry;
        }
    }
}
