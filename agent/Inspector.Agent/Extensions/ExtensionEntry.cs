using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Inspector.Agent.Extensions.Panels;

namespace Inspector.Agent.Extensions;

/// <summary>One entry of the table that Inspector.Api keeps in the AppDomain's data. Its layout is that of ExtensionTable there.</summary>
internal readonly struct ExtensionEntry(string name, ConcurrentDictionary<string, object?> entry)
{
    private const string Key = "Inspector.Extensions.1", WatcherKey = "Inspector.Extensions.Changed.1";
    private const int BacklogChars = 0, BacklogDropped = 1;

    public static IEnumerable<ExtensionEntry> All => Table?.Select(pair => new ExtensionEntry(pair.Key, pair.Value)) ?? [];

    public static IEnumerable<ExtensionEntry> Listed =>
        All.Where(extension => extension.Name.Length <= Limits.PanelNameChars).OrderBy(extension => extension.Name, StringComparer.Ordinal).Take(Limits.ListedExtensions);

    public string Name => name;

    /// <summary>Sentences on the panels and the extensions that are not listed.</summary>
    public IEnumerable<string> Omissions
    {
        get
        {
            if (Panels.Count() is > Limits.ListedPanels and var panels) yield return $"Only the first {Limits.ListedPanels} of the {panels} panels of '{name}' are listed.";
            if (All.Count() is var all && Listed.Count() is var listed && listed < all) yield return $"Only {listed} of the app's {all} extensions are listed.";
        }
    }

    /// <summary>Stands for the extension, which is never removed.</summary>
    public object Identity => entry;

    public IEnumerable<PanelEntry> Panels => (this["panels"] as Dictionary<string, object?>[] ?? []).Select(description => new PanelEntry(description));

    public Action? Connected => this["connected"] as Action;

    public Action? Disconnected => this["disconnected"] as Action;

    public Action<string>? Received => this["received"] as Action<string>;

    private static ConcurrentDictionary<string, ConcurrentDictionary<string, object?>>? Table =>
        AppContext.GetData(Key) as ConcurrentDictionary<string, ConcurrentDictionary<string, object?>>;

    private Queue<string> Backlog => (Queue<string>)entry["backlog"]!;

    private StrongBox<Action<string>?> Outlet => (StrongBox<Action<string>?>)entry["outlet"]!;

    private object? this[string key] => entry.TryGetValue(key, out var value) ? value : null;

    public static Outcome<ExtensionEntry> Find(string name) => Table?.TryGetValue(name, out var found) == true
        ? new ExtensionEntry(name, found)
        : new Failure(ErrorCode.NotFound, $"The app has no extension '{name}'.");

    /// <summary>Null for none.</summary>
    public static string? Sentences(IEnumerable<string?> sentences) => string.Join(' ', sentences.OfType<string>()) is { Length: > 0 } text ? text : null;

    /// <summary>The app's threads call it after each change, so it must not wait.</summary>
    public static void Watch(Action changed) => ChangeWatchers(watchers => watchers + changed);

    public static void Unwatch(Action changed) => ChangeWatchers(watchers => watchers - changed);

    public void SetListening(bool isListening) => Volatile.Write(ref ((StrongBox<bool>)entry["listening"]!).Value, isListening);

    /// <summary>Hands the queue the backlog and then each message that is sent, with none lost or out of order in between.</summary>
    public void Pour(MessageQueue queue)
    {
        lock (Backlog)
        {
            var counts = (long[])entry["counts"]!;
            queue.CountDropped(counts[BacklogDropped]);
            while (Backlog.TryDequeue(out var message)) queue.Add(message);
            counts[BacklogChars] = counts[BacklogDropped] = 0;
            Outlet.Value += queue.Add;
        }
    }

    public void StopPouring(MessageQueue queue)
    {
        lock (Backlog) Outlet.Value -= queue.Add;
    }

    public ExtensionInfo Describe() => new() { Name = name, Note = Sentences(Omissions), Panels = [.. Panels.Take(Limits.ListedPanels).Select(panel => panel.Describe())] };

    private static void ChangeWatchers(Func<Action?, Action?> change)
    {
        var domain = AppDomain.CurrentDomain;
        lock (domain)
        {
            var box = domain.GetData(WatcherKey) as StrongBox<Action?> ?? new();
            domain.SetData(WatcherKey, box);
            Volatile.Write(ref box.Value, change(box.Value));
        }
    }
}
