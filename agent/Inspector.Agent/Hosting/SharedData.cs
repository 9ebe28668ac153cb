using System.Runtime.CompilerServices;

namespace Inspector.Agent.Hosting;

/// <summary>The agent's side of the class of this name in Inspector.Api.</summary>
internal static class SharedData
{
    /// <summary>Where the app finds our listener. Whichever comes first puts the box in the AppDomain's data.</summary>
    public static StrongBox<T?> Box<T>(string key) where T : class
    {
        var domain = AppDomain.CurrentDomain;
        lock (domain)
        {
            if (domain.GetData(key) is not StrongBox<T?> box) domain.SetData(key, box = new());
            return box;
        }
    }
}
