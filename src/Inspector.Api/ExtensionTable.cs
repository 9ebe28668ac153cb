using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace Inspector;

/// <summary>
/// Lies in <see cref="SharedData"/>, and maps names to entries. Keys are only ever added to an entry.
/// <list type="bullet">
/// <item>"listening" is a box that the agent sets.</item>
/// <item>"outlet", "backlog" and "counts" are those of <see cref="Outbox"/>.</item>
/// <item>"panels" is an array of the descriptions that <see cref="Panel{T}"/> makes.</item>
/// <item>"connected", "disconnected" and "received" are the events' handlers, or null.</item>
/// </list>
/// The last four are replaced under the entry's lock, and never changed.
/// </summary>
internal static class ExtensionTable
{
    private const string Key = "Inspector.Extensions.1";

    // The agent keeps a function here while a client follows the list. It only wakes a thread.
    private static readonly StrongBox<Action?> Watcher = SharedData.Box<Action>("Inspector.Extensions.Changed.1");

    public static ConcurrentDictionary<string, object?> FindOrAdd(string name)
    {
        var table = SharedData.FindOrAdd(Key, () => new ConcurrentDictionary<string, ConcurrentDictionary<string, object?>>(StringComparer.Ordinal));
        if (table.TryGetValue(name, out var known)) return known;

        var entry = table.GetOrAdd(name, new ConcurrentDictionary<string, object?>(concurrencyLevel: 1, capacity: 11, StringComparer.Ordinal)
        {
            ["listening"] = new StrongBox<bool>(),
            ["outlet"] = new StrongBox<Action<string>?>(),
            ["backlog"] = new Queue<string>(),
            ["counts"] = new long[2],
        });
        Announce();
        return entry;
    }

    public static void Change<T>(ConcurrentDictionary<string, object?> entry, string key, Func<T?, T?> change) where T : class
    {
        lock (entry) entry[key] = change(entry.TryGetValue(key, out var old) ? (T?)old : null);
    }

    public static void Announce() => Volatile.Read(ref Watcher.Value)?.Invoke();
}
