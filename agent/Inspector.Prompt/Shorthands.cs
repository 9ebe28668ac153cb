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

    /// <summary>Shows the value in the Objects panel.</summary>
    [SuppressMessage("Style", "IDE1006", Justification = "It is spelled as in browsers' consoles.")]
    public static T inspect<T>(T value)
    {
        Plumbing.Inspected = [value];
        return value;
    }
}
