using System.Diagnostics;
using Inspector.Agent.Values;

namespace Inspector.Agent.Resources;

/// <summary>
/// The live objects behind the newest records of each kind. They are held strongly for a while, and only while a client
/// watches. After that they can be opened for as long as the app itself holds them.
/// </summary>
internal static class KeptValues
{
    private static readonly Dictionary<long, Entry> Entries = [];
    private static readonly Dictionary<ResourceKind, Queue<Entry>> Order = [];

    public static Failure Gone { get; } = new(
        ErrorCode.NotFound, $"That value is no longer kept. Inspector holds the values of the newest {Limits.KeptRecords} records for {Limits.KeptSeconds} s, and after that only the app does.");

    public static void Keep(ResourceKind kind, long id, List<(int Index, Value Value)> values, object? companion)
    {
        var entry = new Entry(id, values, companion);
        lock (Entries)
        {
            // Under the lock, so that the last expiry after a client has left cannot miss it.
            if (!Recorder.HasClientFor(kind)) entry.Loosen();
            if (!Order.TryGetValue(kind, out var order)) Order[kind] = order = new();
            if (order.Count >= Limits.KeptRecords) Entries.Remove(order.Dequeue().Id);
            order.Enqueue(entry);
            Entries[id] = entry;
        }
    }

    public static Value? Find(long id, int index)
    {
        lock (Entries) return Entries.GetValueOrDefault(id)?.Find(index);
    }

    public static object? CompanionOf(long id)
    {
        lock (Entries) return Entries.GetValueOrDefault(id)?.Companion;
    }

    public static void Expire(bool all)
    {
        var oldest = Stopwatch.GetTimestamp() - (Limits.KeptSeconds * Stopwatch.Frequency);
        lock (Entries)
        {
            if (all && Recorder.Sinks is [])
            {
                Entries.Clear();
                Order.Clear();
            }

            foreach (var order in Order.Values)
            {
                foreach (var entry in order)
                {
                    if (!all && entry.Since > oldest) break;
                    entry.Loosen();
                }
            }
        }
    }

    private sealed class Entry(long id, List<(int Index, Value Value)> values, object? companion)
    {
        private bool _isLoose;

        public long Id => id;

        public long Since { get; } = Stopwatch.GetTimestamp();

        public object? Companion => _isLoose ? (companion as WeakReference)?.Target : companion;

        public Value? Find(int index)
        {
            foreach (var (at, value) in values)
            {
                if (at == index) return value.Reference is not Loose loose ? value : loose.Target is { } target ? Value.Of(target) : null;
            }

            return null;
        }

        public void Loosen()
        {
            if (_isLoose) return;
            _isLoose = true;
            companion = companion is null ? null : new WeakReference(companion);
            for (var i = 0; i < values.Count; i++)
            {
                // A struct lies inside its owner, which it would keep alive. One that is only a number in a box keeps nothing.
                var (index, value) = values[i];
                if (!value.IsNull && !Snapshot.IsPlainValue(value.Reference ?? value.Box ?? this)) values[i] = (index, Value.Of(new Loose(value.Reference)));
            }
        }
    }

    private sealed class Loose(object? target) : WeakReference(target);
}
