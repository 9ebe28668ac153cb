using System.Runtime.InteropServices;
using Inspector.Agent.Values;

namespace Inspector.Agent.Threads;

/// <summary>From .NET 11 on, outside Windows, wait handles are managed objects. They tell who owns a Mutex, and which thread is joined.</summary>
internal static class WaitSubsystem
{
    public static bool IsInUse { get; } = Environment.Version.Major >= 11;

    public static Blockage Refine(Blockage wait, WalkedThread waiter, Walk walk)
    {
        if (WaitedBy(waiter.Thread) is not { } waited) return wait;
        if (wait.Kind == WaitKind.Join)
            return walk.Threads.FirstOrDefault(thread => EndOf(thread.Thread) == waited) is { } joined ? wait with { Object = joined.Thread, Owners = [joined.Record.Id] } : wait;

        var ownership = Value.Of(waited)["_ownershipInfo"];
        if (!ownership.Has("_thread")) return wait;
        return new Blockage(WaitKind.Mutex, waited) { Owners = ownership["_thread"].Reference is Thread owner && owner != waiter.Thread ? [owner.ManagedThreadId] : [] };
    }

    // Null where it waits for several handles.
    private static object? WaitedBy(Thread? thread)
    {
        var info = Value.Of(thread)["_waitInfo"];
        return info.Has("_waitedCount") && info["_waitedCount"].Integer == 1 && info["_waitedObjects"].Reference is object?[] and [var only, ..] ? only : null;
    }

    private static object? EndOf(Thread? thread)
    {
        if (Value.Of(thread)["_joinEvent"]["_waitHandle"].Reference is not SafeHandle { IsClosed: false } handle) return null;
        var isHeld = false;
        try
        {
            handle.DangerousAddRef(ref isHeld);
            return GCHandle.FromIntPtr(handle.DangerousGetHandle()).Target;
        }
        catch (ObjectDisposedException)
        {
            return null;
        }
        finally
        {
            if (isHeld) handle.DangerousRelease();
        }
    }
}
