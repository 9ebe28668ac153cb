using System.Collections.Concurrent;

namespace Inspector;

/// <summary>
/// The table lives in the AppDomain's data and uses framework types only. So any copy of this assembly,
/// and any version of the agent, finds the same one without referencing the other.
/// </summary>
internal static class ExposedTable
{
    private const string Key = "Inspector.Exposed.1";
    private const int FirstSweep = 64;

    private static readonly ConcurrentDictionary<string, object> Entries = FindOrCreate();
    private static int _addsUntilSweep = FirstSweep;

    public static void Set(string name, object? value)
    {
        if (value is null)
        {
            Entries.TryRemove(name, out _);
            return;
        }

        // Nobody else holds a struct's box, so a weak reference to it would be gone at once.
        Entries[name] = value is ValueType ? value : new WeakReference(value);
        if (Interlocked.Decrement(ref _addsUntilSweep) == 0) Sweep();
    }

    private static void Sweep()
    {
        ICollection<KeyValuePair<string, object>> entries = Entries;
        foreach (var entry in entries)
        {
            if (entry.Value is WeakReference { IsAlive: false }) entries.Remove(entry);
        }

        Volatile.Write(ref _addsUntilSweep, Entries.Count + FirstSweep);
    }

    private static ConcurrentDictionary<string, object> FindOrCreate()
    {
        var domain = AppDomain.CurrentDomain;
        lock (domain)
        {
            if (domain.GetData(Key) is not ConcurrentDictionary<string, object> entries)
                domain.SetData(Key, entries = new ConcurrentDictionary<string, object>(StringComparer.Ordinal));
            return entries;
        }
    }
}
