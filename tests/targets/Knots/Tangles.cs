using System.Runtime.CompilerServices;

namespace Knots;

internal sealed class Account(string holder)
{
    public string Holder = holder;

    public int Balance = 100;
}

internal static class Tangles
{
    private static readonly ManualResetEventSlim Never = new();
    private static readonly Account Shared = new("shared");
    private static (WeakReference Account, Thread Thread) _lingering;
    private static volatile bool _isBusy, _isHot;
    private static Thread? _leaver;
    private static long _rounds;

    public static void Transfers()
    {
        var (north, south, both) = (new Account("north"), new Account("south"), new Barrier(3));
        Crew.Start("to south", () => Transfer(north, south, both));
        Crew.Start("to north", () => Transfer(south, north, both));
        both.SignalAndWait();
        for (var i = 0; i < 3; i++) Crew.Park($"auditor {i}", () => Audit(north));
    }

    public static void Mixed()
    {
        var (monitor, enterLock, shared) = (new Account("mixed"), Crew.NewLock(), new ReaderWriterLockSlim());
        Crew.Cross(("has monitor", () => Monitor.Enter(monitor), enterLock), ("has lock", enterLock, shared.EnterWriteLock), ("has read lock", shared.EnterReadLock, () => Monitor.Enter(monitor)));
        var written = new ReaderWriterLockSlim();
        Crew.Park("has write lock", () =>
        {
            written.EnterWriteLock();
            Never.Wait();
        });
        Crew.Park("wants to read", written.EnterReadLock);
    }

    public static void OverTasks()
    {
        Crew.Park("waits for task", () => HoldWhile(new Account("one"), task => task.Wait()));
        Crew.Park("waits for all", () => HoldWhile(new Account("all"), task => Task.WaitAll(task, new TaskCompletionSource().Task)));
    }

    public static void Joins()
    {
        var account = new Account("joined");
        Crew.Park("joins", () =>
        {
            lock (account) Crew.Park("is joined", () => Audit(account)).Join();
        });
    }

    public static void Mutexes()
    {
        var (first, second) = (new Mutex(), new Mutex());
        Crew.Cross(("first mutex", () => first.WaitOne(), () => second.WaitOne()), ("second mutex", () => second.WaitOne(), () => first.WaitOne()));
    }

    public static void Waits()
    {
        var (pulsed, abandoned, held) = (new Account("pulsed"), new Account("abandoned"), new Account("held"));
        Crew.Park("pulse", () =>
        {
            lock (pulsed) Monitor.Wait(pulsed);
        });
        Crew.Park("semaphore", () => new SemaphoreSlim(0, 77).Wait());
        Crew.Park("event", () => new ManualResetEventSlim(false, 7).Wait());
        Crew.Park("task", () => _ = new TaskCompletionSource<Account>().Task.Result);
        Crew.Park("handle", () => new AutoResetEvent(false).WaitOne());
        Crew.Park("Inspector sleeper", () => Sleep(held));
        Crew.Park("timed", () => Monitor.TryEnter(held, 3_600_000));

        // It stays referred to, or a new thread would get its id, and with that its lock.
        (_leaver = Crew.Start("leaves", () => Monitor.Enter(abandoned))).Join();
        Crew.Park("orphan", () => Audit(abandoned));
        Crew.Park("deep", () => Descend(500));
        Crew.Park("\e[2J<b>", Never.Wait);
    }

    /// <summary>A thread waits on an object that nothing else refers to, until it is let go.</summary>
    public static void Linger()
    {
        var account = new Account("lingering");
        _lingering = (new WeakReference(account), Crew.Park("lingers", () =>
        {
            lock (account) Monitor.Wait(account);
        }));
    }

    public static void LetGo()
    {
        var account = _lingering.Account.Target!;
        lock (account) Monitor.Pulse(account);
        _lingering.Thread.Join();
    }

    public static bool IsLingering()
    {
        Compact();
        return _lingering.Account.IsAlive;
    }

    /// <summary>Waits for the lock on <see cref="Shared"/>, once somebody else has it.</summary>
    public static void Contend() => Crew.Start("contends", () =>
    {
        SpinWait.SpinUntil(() => Shared.Balance == 0);
        Audit(Shared);
    });

    /// <summary>The same frames of the app's, above different ones of the framework's.</summary>
    public static void Ways()
    {
        var task = new TaskCompletionSource().Task;
        foreach (var (name, wait) in new (string, Action)[] { ("direct", task.Wait), ("roundabout", task.GetAwaiter().GetResult) }) Crew.Park(name, () => Call(wait));

        [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.NoOptimization)]
        static void Call(Action wait) => wait();
    }

    /// <summary>Waits for short tasks, so that the framework's wait gets optimised, and once told to settle, for one that never ends.</summary>
    public static void Heat() => Crew.Start("hot", () =>
    {
        var never = new TaskCompletionSource<Account>().Task;
        while (!_isHot) BlockOn(Task.Delay(1));
        BlockOn(never);
    });

    public static void Settle() => _isHot = true;

    public static void Spin()
    {
        _isBusy = true;
        Crew.Start("spinner", CountRounds);
    }

    /// <summary>Every thread that the pool may have blocks on a task, and more work is queued behind them.</summary>
    public static void Starve(int threads)
    {
        _ = ThreadPool.SetMinThreads(threads, 1) & ThreadPool.SetMaxThreads(threads, 1000);
        var never = new TaskCompletionSource().Task;
        for (var i = 0; i < 4 * threads; i++) ThreadPool.UnsafeQueueUserWorkItem(_ => BlockOn(never), null);
    }

    public static void Crowd(int threads)
    {
        for (var i = 0; i < threads; i++) Crew.Park($"crowd {i}", () => Descend(10));
    }

    /// <summary>Threads contend for locks of every kind in a safe order, come and go, and have the heap compacted.</summary>
    public static void Churn()
    {
        _isBusy = true;
        var (accounts, shared, slots) = (new[] { new Account("a"), new Account("b"), new Account("c") }, new ReaderWriterLockSlim(), new SemaphoreSlim(1));
        Repeat("collector", () =>
        {
            GC.Collect(Random.Shared.Next(3), GCCollectionMode.Forced, blocking: Random.Shared.Next(4) > 0, compacting: true);
            Thread.Sleep(3);
        });
        Repeat("starter", () => Crew.Start("brief", () => Task.Delay(1).Wait()).Join());
        for (var i = 0; i < 4; i++)
        {
            Repeat("mover", () =>
            {
                var first = Random.Shared.Next(2);
                lock (accounts[first]) lock (accounts[first + 1]) Task.Run(() => Thread.Sleep(1)).Wait();
                slots.Wait();
                shared.EnterWriteLock();
                slots.Release();
                Thread.Sleep(1);
                shared.ExitWriteLock();
            });
        }
    }

    public static long Rounds() => Interlocked.Read(ref _rounds);

    public static void Compact()
    {
        for (var i = 0; i < 3; i++) GC.Collect(2, GCCollectionMode.Forced, blocking: true, compacting: true);
    }

    private static void Repeat(string name, Action work) => Crew.Start(name, () =>
    {
        for (; _isBusy; Interlocked.Increment(ref _rounds)) work();
    });

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Transfer(Account from, Account to, Barrier both)
    {
        lock (from)
        {
            both.SignalAndWait();
            lock (to) // The second lock.
            {
                (from.Balance, to.Balance) = (from.Balance - 1, to.Balance + 1);
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Audit(Account account)
    {
        lock (account) account.Balance++;
    }

    private static void HoldWhile(Account account, Action<Task> wait)
    {
        lock (account)
        {
            var task = Task.Run(() => Audit(account));
            while (task.Status != TaskStatus.Running) Thread.Yield();
            wait(task);
        }
    }

    private static void Sleep(Account account)
    {
        lock (account) Thread.Sleep(Timeout.Infinite);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void BlockOn(Task task) => task.GetAwaiter().GetResult();

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void CountRounds()
    {
        while (_isBusy) _rounds++;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.NoOptimization)]
    private static void Descend(int depth)
    {
        if (depth > 0) Descend(depth - 1);
        else Never.Wait();
    }
}
