using System.Runtime.CompilerServices;

namespace Inspector;

/// <summary>A box in the AppDomain's data, like <see cref="ExposedTable"/>. Whichever comes first, the agent or this assembly, puts it there.</summary>
internal static class SharedBox
{
    public static StrongBox<T?> For<T>(string key) where T : class
    {
        var domain = AppDomain.CurrentDomain;
        lock (domain)
        {
            var box = domain.GetData(key) as StrongBox<T?> ?? new();
            domain.SetData(key, box);
            return box;
        }
    }
}
