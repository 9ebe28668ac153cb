using System.Collections.Concurrent;

namespace Inspector;

/// <summary>Lies in <see cref="SharedData"/>, and maps names to weak references or to boxed structs.</summary>
internal static class ExposedTable
{
    private const string Key = "Inspector.Exposed.1";
    private const int FirstSweep = 64;

    private static readonly ConcurrentDictionary<string, object> Entries = SharedData.FindOrAdd(Key, () => new ConcurrentDictionary<string, object>(StringComparer.Ordinal));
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
}
