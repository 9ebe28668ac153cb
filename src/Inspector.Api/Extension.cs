using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace Inspector;

/// <summary>
/// A library's place in Inspector, from <see cref="Inspect.Extension"/>: its panels, and a channel to its web page. Any thread may use it.
/// Its events are raised one at a time, in order, on a thread of Inspector's, and never for a read-only client.
/// </summary>
public sealed class Extension
{
    private readonly ConcurrentDictionary<string, object?> _entry;
    private readonly StrongBox<bool> _listening;
    private readonly Outbox _outbox;

    internal Extension(string name)
    {
        Name = name;
        _entry = ExtensionTable.FindOrAdd(name);
        _listening = (StrongBox<bool>)_entry["listening"]!;
        _outbox = new(_entry);
    }

    /// <summary>The first client has opened a panel or the channel. That client waits for the handlers, so it sees what they set up.</summary>
    public event Action? Connected
    {
        add => Combine("connected", value);
        remove => Remove("connected", value);
    }

    /// <summary>The last client has closed them, or has gone in any other way.</summary>
    public event Action? Disconnected
    {
        add => Combine("disconnected", value);
        remove => Remove("disconnected", value);
    }

    /// <summary>The extension's page has sent this JSON text.</summary>
    public event Action<string>? Received
    {
        add => Combine("received", value);
        remove => Remove("received", value);
    }

    public string Name { get; }

    /// <summary>Whether some client has a panel or the channel open. It reads one field, so ask it before any work that only a client would see.</summary>
    public bool IsListening => Volatile.Read(ref _listening.Value);

    /// <summary>
    /// Sends a JSON text to the extension's page, in each client that has it open. It never waits for one.
    /// While there is none, the last 1,000 messages are kept for the first that comes, and the others are counted.
    /// </summary>
    /// <exception cref="ArgumentNullException">The text is null.</exception>
    public void Send(string json) => _outbox.Send(json ?? throw new ArgumentNullException(nameof(json)));

    /// <summary>Adds a tab with a live tree. It replaces the extension's panel of the same name.</summary>
    /// <param name="name">The tab's label.</param>
    /// <param name="roots">The nodes at the top.</param>
    /// <param name="children">Those below a node. Null is none.</param>
    /// <param name="label">A node's line.</param>
    /// <exception cref="ArgumentException">The name is null or empty, or a function is null.</exception>
    public Panel<T> AddTree<T>(string name, Func<IEnumerable<T>> roots, Func<T, IEnumerable<T>?> children, Func<T, string?> label)
    {
        if (children is null) throw new ArgumentNullException(nameof(children));
        if (label is null) throw new ArgumentNullException(nameof(label));
        return new(_entry, name, roots ?? throw new ArgumentNullException(nameof(roots)), (children, label));
    }

    /// <summary>Adds a tab with a live table. It replaces the extension's panel of the same name.</summary>
    /// <param name="name">The tab's label.</param>
    /// <param name="rows">The rows. Until the table has a column, each is shown as it would be anywhere else.</param>
    /// <exception cref="ArgumentException">The name is null or empty, or the function is null.</exception>
    public Panel<T> AddTable<T>(string name, Func<IEnumerable<T>> rows) => new(_entry, name, rows ?? throw new ArgumentNullException(nameof(rows)), tree: null);

    private void Combine(string key, Delegate? handler) => ExtensionTable.Change<Delegate>(_entry, key, old => Delegate.Combine(old, handler));

    private void Remove(string key, Delegate? handler) => ExtensionTable.Change<Delegate>(_entry, key, old => Delegate.Remove(old, handler));
}
