namespace Knots;

/// <summary>Starts named threads, and knows when they are stuck.</summary>
internal static class Crew
{
    private static readonly Type? LockType = Type.GetType("System.Threading.Lock");

    /// <summary>Without the caller's context, so that nothing on the thread asks for its Thread object.</summary>
    public static Thread Start(string name, Action work)
    {
        var thread = new Thread(work.Invoke) { Name = name, IsBackground = true };
        thread.UnsafeStart();
        return thread;
    }

    /// <summary>Returns once the thread waits.</summary>
    public static Thread Park(string name, Action work)
    {
        var thread = Start(name, work);
        SpinWait.SpinUntil(() => thread.ThreadState.HasFlag(ThreadState.WaitSleepJoin));
        return thread;
    }

    /// <summary>Each takes its first, waits until all have theirs, and then takes its second.</summary>
    public static void Cross(params (string Name, Action First, Action Second)[] members)
    {
        var all = new Barrier(members.Length + 1);
        foreach (var (name, first, second) in members)
        {
            Start(name, () =>
            {
                first();
                all.SignalAndWait();
                second();
            });
        }

        all.SignalAndWait();
    }

    /// <summary>Enters a new System.Threading.Lock, which this app is too old to name. On .NET 8 it is a monitor.</summary>
    public static Action NewLock()
    {
        var gate = Activator.CreateInstance(LockType ?? typeof(object))!;
        return LockType?.GetMethod("Enter", [])!.CreateDelegate<Action>(gate) ?? (() => Monitor.Enter(gate));
    }
}
