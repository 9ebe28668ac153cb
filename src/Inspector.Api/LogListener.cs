using System.Runtime.CompilerServices;

namespace Inspector;

/// <summary>A box in the AppDomain's data, like <see cref="ExposedTable"/>. The agent keeps a listener in it while someone watches.</summary>
internal static class LogListener
{
    private const string Key = "Inspector.Log.1";

    private static readonly StrongBox<Action<object?[]>?> Box = Share();

    public static Action<object?[]>? Current => Volatile.Read(ref Box.Value);

    private static StrongBox<Action<object?[]>?> Share()
    {
        var domain = AppDomain.CurrentDomain;
        lock (domain)
        {
            var box = domain.GetData(Key) as StrongBox<Action<object?[]>?> ?? new();
            domain.SetData(Key, box);
            return box;
        }
    }
}
