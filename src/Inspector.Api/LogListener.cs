using System.Runtime.CompilerServices;

namespace Inspector;

/// <summary>The agent keeps a listener in this box while someone watches.</summary>
internal static class LogListener
{
    private static readonly StrongBox<Action<object?[]>?> Box = SharedData.Box<Action<object?[]>>("Inspector.Log.1");

    public static Action<object?[]>? Current => Volatile.Read(ref Box.Value);
}
