using System.Runtime.CompilerServices;

namespace Inspector;

/// <summary>What an app can tell Inspector. Every call is safe with or without an agent in the process.</summary>
public static class Inspect
{
    /// <summary>
    /// Lists an object among Inspector's roots, whether the agent came earlier or comes later.
    /// The object is held weakly, so exposing it does not keep it alive.
    /// </summary>
    /// <param name="name">Starts the object's paths. Exposing another object under the same name replaces the first.</param>
    /// <param name="value">The object, or null to remove the name. A struct is copied, and the copy is kept.</param>
    /// <exception cref="ArgumentException">The name is null or empty.</exception>
    public static void Expose(string name, object? value)
    {
        if (string.IsNullOrEmpty(name)) throw new ArgumentException("An exposed object needs a name.", nameof(name));
        ExposedTable.Set(name, value);
    }

    /// <summary>
    /// Shows values in Inspector's console, as one line on which each object can be opened. It does nothing while nobody
    /// watches the logs, and it never calls the values' own code.
    /// </summary>
    public static void Log(params object?[]? values) => LogListener.Current?.Invoke(values switch
    {
        null => [null],

        // A lone array of strings, say, arrives as the arguments themselves.
        _ when values.GetType() != typeof(object[]) => [values],
        _ => values,
    });

    /// <summary>
    /// Tags work that is about to be scheduled. Whatever is recorded inside <see cref="TaggedTask.Run(Action)"/> then has a stack that
    /// continues, through "scheduled by" and the name, to this call. While nobody watches, neither allocates.
    /// </summary>
    /// <exception cref="ArgumentException">The name is null or empty.</exception>
    public static TaggedTask CreateTask(string name)
    {
        if (string.IsNullOrEmpty(name)) ThrowNoName();
        return new(name, TaskListener.Current?.Item1(name));

        // Apart, so that the rest can be inlined.
        static void ThrowNoName() => throw new ArgumentException("A task needs a name.", nameof(name));
    }

    /// <summary>
    /// A library's own place in Inspector, for panels and for messages to its web page. Every call with the same name gives the same
    /// extension, from any copy of this assembly. Keep the result in a field.
    /// </summary>
    /// <exception cref="ArgumentException">The name is null or empty, or has over 200 characters.</exception>
    public static Extension Extension(string name) =>
        name is { Length: > 0 and <= 200 } ? new(name) : throw new ArgumentException("An extension needs a name of at most 200 characters.", nameof(name));

    /// <summary>
    /// Adds a view of your own for values of a type. The formatter added last is asked first. Its functions run only
    /// while someone looks, and under the guard, so they must not change anything.
    /// </summary>
    /// <param name="header">The value's line, from the value and the config that it was embedded with, if any. Null passes to the next formatter.</param>
    /// <param name="hasBody">Whether the value opens to the body, and not to its members. Without it, it does if there is a body.</param>
    /// <param name="body">What the value opens to.</param>
    /// <param name="name">What a report calls the formatter if it fails. The default is the type's name.</param>
    /// <param name="file">Filled in by the compiler, for that report.</param>
    /// <param name="line">Likewise.</param>
    /// <returns>Removes the formatter when disposed. Until then it is held strongly.</returns>
    /// <exception cref="ArgumentNullException">The header is null.</exception>
    public static IDisposable AddFormatter<T>(
        Func<T, object?, Markup?> header,
        Func<T, object?, bool>? hasBody = null,
        Func<T, object?, Markup?>? body = null,
        string? name = null,
        [CallerFilePath] string file = "",
        [CallerLineNumber] int line = 0)
    {
        if (header is null) throw new ArgumentNullException(nameof(header));
        return FormatterTable.Add(
            name ?? typeof(T).Name,
            file.Substring(file.LastIndexOfAny(['/', '\\']) + 1) + ":" + line,
            typeof(T),
            (value, config) => header((T)value, config)?.Tree,
            body is null ? null : (value, config) => hasBody is null || hasBody((T)value, config) ? body((T)value, config)?.Tree : null);
    }

    /// <summary>The same, for a formatter that is asked about every value.</summary>
    public static IDisposable AddFormatter(
        Func<object, object?, Markup?> header,
        Func<object, object?, bool>? hasBody = null,
        Func<object, object?, Markup?>? body = null,
        string? name = null,
        [CallerFilePath] string file = "",
        [CallerLineNumber] int line = 0) => AddFormatter<object>(header, hasBody, body, name, file, line);
}
