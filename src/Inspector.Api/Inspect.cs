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
}
