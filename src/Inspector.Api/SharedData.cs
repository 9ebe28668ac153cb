using System.Runtime.CompilerServices;

namespace Inspector;

/// <summary>
/// What this assembly shares with the agent lies in the AppDomain's data, and uses framework types only. So any copy of this
/// assembly, and any version of the agent, finds the same objects without referencing the other. Whichever comes first puts them there.
/// </summary>
internal static class SharedData
{
    public static T FindOrAdd<T>(string key, Func<T> make) where T : class
    {
        var domain = AppDomain.CurrentDomain;
        lock (domain)
        {
            if (domain.GetData(key) is not T shared) domain.SetData(key, shared = make());
            return shared;
        }
    }

    /// <summary>Where the agent keeps a function while it listens.</summary>
    public static StrongBox<T?> Box<T>(string key) where T : class => FindOrAdd(key, () => new StrongBox<T?>());
}
