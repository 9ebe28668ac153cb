global using Listener = System.Tuple<System.Func<string, object?>, System.Func<string, object?, object?>, System.Func<object, object?, System.Exception?, object?>>;
using System.Runtime.CompilerServices;

namespace Inspector;

/// <summary>
/// A box like <see cref="LogListener"/>'s, with three functions that never throw. "Create" takes a name and gives an origin. "Enter" takes
/// both and gives a run, or null. "Leave" takes the run and its result or exception, and gives the result to return.
/// </summary>
internal static class TaskListener
{
    private static readonly StrongBox<Listener?> Box = SharedData.Box<Listener>("Inspector.Tasks.1");

    public static Listener? Current => Volatile.Read(ref Box.Value);
}
