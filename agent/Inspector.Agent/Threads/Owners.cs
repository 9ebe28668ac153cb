using Inspector.Agent.Values;

namespace Inspector.Agent.Threads;

/// <summary>Finds the threads that a wait is for. Those of a monitor or a Lock were read in the suspension; the others are read now, from fields.</summary>
internal sealed class Owners(Walk walk)
{
    private readonly ILookup<int, WalkedThread> _byLockId = walk.Threads.ToLookup(thread => RuntimeThreads.LocksUseManagedIds ? thread.Record.Id : thread.Record.SystemId);
    private readonly ILookup<int, WalkedThread> _bySystemId = walk.Threads.ToLookup(thread => thread.Record.SystemId);
    private readonly ILookup<long, int> _readers = walk.Threads.SelectMany(thread => ReadLocksOf(thread).Select(id => (Lock: id, thread.Record.Id))).ToLookup(held => held.Lock, held => held.Id);

    private readonly ILookup<object, int> _runners = walk.Threads.SelectMany(thread => WakesOf(thread.CurrentTask).Select(woken => (Woken: woken, thread.Record.Id)))
        .ToLookup(run => run.Woken, run => run.Id, (IEqualityComparer<object>)ReferenceEqualityComparer.Instance);

    public Blockage AddTo(Blockage wait, WalkedThread waiter) => wait.Kind switch
    {
        WaitKind.Monitor or WaitKind.Lock => OfLock(wait, waiter.Record),
        WaitKind.ReadLock or WaitKind.UpgradeableLock or WaitKind.WriteLock when wait.Object is not null => OfReaderWriter(wait, waiter.Record.Id),
        WaitKind.Task when (wait.Object ?? wait.Signal) is { } awaited => wait with { Owners = [.. _runners[awaited]] },
        WaitKind.Join when wait.Object is Thread joined => wait with { Owners = [.. walk.Threads.Where(thread => thread.Thread == joined).Select(thread => thread.Record.Id)] },
        WaitKind.Join or WaitKind.Handle => WaitSubsystem.Refine(wait, waiter, walk),
        _ => wait,
    };

    // A thread that has just got the lock may still have its note.
    private Blockage OfLock(Blockage wait, ThreadRecord waiter)
    {
        var owners = (waiter.BlockingKind == BlockingKind.Lock ? _byLockId : _bySystemId)[waiter.Owner].Select(thread => thread.Record.Id).ToList();
        return wait with { Owners = [.. owners.Where(id => id != waiter.Id)], IsAbandoned = waiter.Owner != 0 && owners is [] && walk.Omitted == 0 };
    }

    // A reader that no writer keeps out is queued behind one, and so waits for the same threads as that does.
    private Blockage OfReaderWriter(Blockage wait, int waiter)
    {
        var fields = Value.Of(wait.Object);
        var (writer, upgrader) = ((int)fields["_writeLockOwnerId"].Integer, (int)fields["_upgradeLockOwnerId"].Integer);
        IEnumerable<int> holders = writer > 0 ? [writer] : upgrader > 0 && wait.Kind == WaitKind.UpgradeableLock ? [upgrader] : [upgrader, .. _readers[fields["_lockID"].Integer]];
        return wait with { Owners = [.. holders.Where(id => id > 0 && id != waiter).Distinct().Order()] };
    }

    private static IEnumerable<long> ReadLocksOf(WalkedThread thread)
    {
        for (var count = Value.Of(thread.ReadLocks); count.Has("next"); count = count["next"])
        {
            if (count["readercount"].Integer > 0) yield return count["lockID"].Integer;
        }
    }

    // The task that a thread runs, and the events that its end will set.
    private static IEnumerable<object> WakesOf(Task? task)
    {
        if (task is null || task.IsCompleted) return [];
        var continuation = Value.Of(task)["m_continuationObject"];
        var all = continuation.Reference is List<object?> ? continuation["_items"].Reference as object?[] ?? [] : [continuation.Reference];
        return [task, .. all.OfType<ManualResetEventSlim>()];
    }
}
