using System.Collections.Concurrent;
using Callback = System.Func<object?, object?>;
using Description = System.Collections.Generic.Dictionary<string, object?>;
using Part = System.Collections.Generic.KeyValuePair<string, System.Func<object?, object?>>;

namespace Inspector;

/// <summary>
/// A tree or a table of an <see cref="Extension"/>. Its functions are held strongly until it is disposed. They run only while a client
/// has it open, on a thread of Inspector's, so they must be safe beside the app's threads. Only actions should change anything.
/// Each method returns the panel, and replaces its earlier part of the same name. Each throws an ArgumentException for an empty name or a null function.
/// </summary>
/// <typeparam name="T">What a node or a row stands for.</typeparam>
public sealed class Panel<T> : IDisposable
{
    private readonly ConcurrentDictionary<string, object?> _extension;

    // What the agent reads, so it is replaced and never changed. Besides "name", it has a callback under each of "roots", "children", "key"
    // and "icon", and an array of parts under each of "columns", "details", "statistics", "actions" and "rowActions". Only the first two are required.
    private Description _description;

    internal Panel(ConcurrentDictionary<string, object?> extension, string name, Func<IEnumerable<T>> roots, (Func<T, IEnumerable<T>?> Children, Func<T, string?> Label)? tree)
    {
        _extension = extension;
        _description = new(StringComparer.Ordinal) { ["name"] = Named(name), ["roots"] = Whole(roots) };
        if (tree is var (children, label))
        {
            _description["children"] = Each(children);
            _description["columns"] = new Part[] { new("Name", Each(label)) };
        }

        Publish(panels => [.. panels.Where(other => (string?)other["name"] != name), _description]);
    }

    /// <summary>Adds a column, which can be sorted and filtered. A value that is an object opens in the details.</summary>
    public Panel<T> Column(string name, Func<T, object?> value) => Add("columns", name, Each(value));

    /// <summary>Adds a value that is asked for only while its row is selected.</summary>
    public Panel<T> Detail(string name, Func<T, object?> value) => Add("details", name, Each(value));

    /// <summary>Adds a figure above the rows.</summary>
    public Panel<T> Statistic(string name, Func<object?> value) => Add("statistics", name, Whole(value));

    public Panel<T> Icon(Func<T, PanelIcon> icon) => icon is null ? throw new ArgumentNullException(nameof(icon)) : Set("icon", _ => Each(item => (int)icon(item)));

    /// <summary>Says which row is which from one reading to the next, by a number, a text or the like. It is needed only where each reading makes new objects.</summary>
    public Panel<T> Key(Func<T, object?> key) => Set("key", _ => Each(key));

    /// <summary>Adds a button for the whole panel. What the function returns or throws is shown, and a task is waited for.</summary>
    public Panel<T> Action<TResult>(string name, Func<TResult> run) => Add("actions", name, Whole(run));

    /// <summary>Adds a button for the whole panel.</summary>
    public Panel<T> Action(string name, Action run) =>
        run is null ? throw new ArgumentNullException(nameof(run)) : Add("actions", name, _ => { run(); return null; });

    /// <summary>Adds a button for the selected node or row. What the function returns or throws is shown, and a task is waited for.</summary>
    public Panel<T> Action<TResult>(string name, Func<T, TResult> run) => Add("rowActions", name, Each(run));

    /// <summary>Adds a button for the selected node or row.</summary>
    public Panel<T> Action(string name, Action<T> run) =>
        run is null ? throw new ArgumentNullException(nameof(run)) : Add("rowActions", name, item => { run((T)item!); return null; });

    /// <summary>Removes the tab, unless another panel has replaced it.</summary>
    public void Dispose() => Publish(panels => Array.FindAll(panels, other => other != _description));

    private static string Named(string name) => string.IsNullOrEmpty(name) ? throw new ArgumentException("A panel and each of its parts need a name.", nameof(name)) : name;

    private static Callback Each<TResult>(Func<T, TResult> function) => function is null ? throw new ArgumentNullException(nameof(function)) : item => function((T)item!);

    private static Callback Whole<TResult>(Func<TResult> function) => function is null ? throw new ArgumentNullException(nameof(function)) : _ => function();

    private Panel<T> Add(string key, string name, Callback callback)
    {
        var part = new Part(Named(name), callback);
        return Set(key, old =>
        {
            var parts = old as Part[] ?? [];
            return Array.Exists(parts, other => other.Key == name) ? Array.ConvertAll(parts, other => other.Key == name ? part : other) : (Part[])[.. parts, part];
        });
    }

    private Panel<T> Set(string key, Func<object?, object> change)
    {
        Publish(panels =>
        {
            var before = _description;
            _description = new(before, StringComparer.Ordinal) { [key] = change(before.TryGetValue(key, out var old) ? old : null) };
            return Array.ConvertAll(panels, other => other == before ? _description : other);
        });
        return this;
    }

    private void Publish(Func<Description[], Description[]> change)
    {
        ExtensionTable.Change<Description[]>(_extension, "panels", panels => change(panels ?? []));
        ExtensionTable.Announce();
    }
}
