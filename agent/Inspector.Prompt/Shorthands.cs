using System.Diagnostics.CodeAnalysis;

namespace Inspector.Prompt;

/// <summary>What code in a console can call by name alone.</summary>
public static class Shorthands
{
    /// <summary>The singleton of this type that the app has made. Failing that the app's container is asked, which may make one.</summary>
    public static T Service<T>()
    {
        foreach (var (registeredAs, instance) in Plumbing.Singletons ?? [])
        {
            if (registeredAs == typeof(T)) return (T)instance;
        }

        foreach (var (_, instance) in Plumbing.Singletons ?? [])
        {
            if (instance.GetType() == typeof(T)) return (T)instance;
        }

        foreach (var provider in Plumbing.Providers ?? [])
        {
            if (provider.GetService(typeof(T)) is T made) return made;
        }

        throw new InvalidOperationException($"The app has no service of the type {typeof(T).Name}.");
    }

    /// <summary>The objects on the heap that are a T, garbage included. It stops the app twice, for as long as a census does.</summary>
    public static T[] Instances<T>()
    {
        foreach (var (type, found) in Plumbing.Walked ?? [])
        {
            if (type == typeof(T)) return found as T[] ?? throw (Exception)found;
        }

        // The guard stops a preview at this write, so that typing never stops the app.
        Plumbing.Walked = null;
        return (T[])Plumbing.Walk!(typeof(T));
    }

    /// <summary>Shows the value in the Objects panel.</summary>
    [SuppressMessage("Style", "IDE1006", Justification = "It is spelled as in browsers' consoles.")]
    public static T inspect<T>(T value)
    {
        Plumbing.Inspected = [value];
        return value;
    }
}
