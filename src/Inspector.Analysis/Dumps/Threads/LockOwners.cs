namespace Inspector.Analysis.Dumps;

/// <summary>Finds the threads that a wait is for.</summary>
internal sealed class LockOwners(Dump dump, List<DumpedThread> threads)
{
    private Dictionary<ulong, (int Holder, Value Lock)> Contended => field ??= dump.HeapProblem is null ? Monitors.Read(dump, threads) : [];

    private ILookup<long, int> Readers => field ??= threads.SelectMany(thread => Collections.Chain(dump.Statics.Read("System.Threading", "ReaderWriterLockSlim", "t_rwc", thread.Clr), "next")
        .Where(count => count["readercount"].Integer > 0).Select(count => (Lock: count["lockID"].Integer, thread.Id))).ToLookup(held => held.Lock, held => held.Id);

    private ILookup<ulong, int> Runners => field ??= threads.SelectMany(thread => WakesOf(dump.Statics.Read("System.Threading.Tasks", "Task", "t_currentTask", thread.Clr)).Select(woken => (woken.Object, thread.Id)))
        .ToLookup(run => run.Object, run => run.Id);

    /// <summary>What Monitor.Wait was called on.</summary>
    public Value Pulsed(IEnumerable<Value> held) =>
        held.Select(value => value.Type!.Key == "System.Threading.Condition" ? MonitorOf(value["_lock"]) : value).FirstOrDefault(value => Contended.ContainsKey(value.Object));

    /// <summary>The first of these objects whose monitor another thread holds.</summary>
    public Blockage? OfMonitor(DumpedThread waiter, IEnumerable<Value> held)
    {
        var locked = held.FirstOrDefault(value => Contended.GetValueOrDefault(value.Object).Holder is not 0 and var holder && holder != waiter.Id);
        return locked.IsNull ? null : HeldBy(new(WaitKind.Monitor, locked), threads.Find(thread => thread.Id == Contended[locked.Object].Holder));
    }

    /// <summary>Before .NET 11 a Lock knows its owner by the system's id.</summary>
    public Blockage OfLock(DumpedThread waiter, Value held)
    {
        var wait = MonitorOf(held) is { IsNull: false } locked ? new Blockage(WaitKind.Monitor, locked) : new Blockage(WaitKind.Lock, held);
        var owner = held["_owningThreadId"].Integer;
        var found = threads.Find(thread => owner == (dump.Modules.Major >= 11 ? thread.Id : thread.Clr.OSThreadId));
        return owner == 0 || found == waiter ? wait : HeldBy(wait, found);
    }

    /// <summary>From .NET 11 on, the waiter may hold only the handle that the other thread's end sets.</summary>
    public Blockage OfJoin(DumpedThread waiter, IEnumerable<Value> held) =>
        held.Select(value => threads.Find(thread => thread != waiter && (thread.Object == value || thread.Object["_joinEvent"]["_waitHandle"] == value))).FirstOrDefault(thread => thread is not null) is { } joined
            ? new(WaitKind.Join, joined.Object) { Owners = [joined.Id] }
            : new(WaitKind.Join);

    /// <summary>From .NET 11 on, outside Windows, a wait handle is a managed object that tells who owns a Mutex.</summary>
    public Blockage OfHandle(DumpedThread waiter, Value handle)
    {
        var info = waiter.Object["_waitInfo"];
        var waited = info["_waitedCount"].Integer == 1 ? Entries.Of(info["_waitedObjects"]).Values().FirstOrDefault() : default;
        if (!waited["_ownershipInfo"].Has("_thread")) return new(handle.Type?.Is("System.Threading.Mutex") == true ? WaitKind.Mutex : WaitKind.Handle, handle);
        return new(WaitKind.Mutex, handle.IsNull ? waited : handle) { Owners = [.. threads.Where(thread => thread != waiter && thread.Object == waited["_ownershipInfo"]["_thread"]).Select(thread => thread.Id)] };
    }

    /// <summary>A reader that no writer keeps out is queued behind one, and so waits for the same threads as that does.</summary>
    public Blockage OfReaderWriter(DumpedThread waiter, WaitKind kind, Value held)
    {
        var (writer, upgrader) = ((int)held["_writeLockOwnerId"].Integer, (int)held["_upgradeLockOwnerId"].Integer);
        IEnumerable<int> holders = held.IsNull ? [] : writer > 0 ? [writer] : upgrader > 0 && kind == WaitKind.UpgradeableLock ? [upgrader] : [upgrader, .. Readers[held["_lockID"].Integer]];
        return new(kind, held) { Owners = [.. holders.Where(id => id > 0 && id != waiter.Id).Distinct().Order()] };
    }

    /// <summary>The signal is the event that the end of the tasks sets.</summary>
    public Blockage OfTask(Value task, Value signal) => new(WaitKind.Task, task) { Owners = task.IsNull && signal.IsNull ? [] : [.. Runners[task.IsNull ? signal.Object : task.Object]] };

    private static Blockage HeldBy(Blockage wait, DumpedThread? owner) => wait with { Owners = owner is null ? [] : [owner.Id], IsAbandoned = owner is null };

    // The task that a thread runs, and what its end will wake.
    private static IEnumerable<Value> WakesOf(Value task) => task.Type is null || Holders.StatusOf(task) >= TaskStatus.RanToCompletion
        ? []
        : (Views.Of(task["m_continuationObject"]).Entries?.Values() ?? [task["m_continuationObject"]]).Prepend(task).Where(woken => woken.Type is not null);

    private Value MonitorOf(Value gate) => gate.IsNull ? default : Value.At(dump, Contended.FirstOrDefault(monitor => monitor.Value.Lock == gate).Key);
}
