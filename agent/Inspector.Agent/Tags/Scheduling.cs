using Inspector.Agent.Resources;

namespace Inspector.Agent.Tags;

/// <summary>
/// Follows work from the thread that schedules it to the thread that runs it. The runtime's events give only ids, and come after a task has
/// captured its execution context. So a link cannot travel in that context: it is kept by id, and each async method that suspends inherits it.
/// </summary>
#pragma warning disable CA1001 // The app's threads may use the ThreadLocal at any time. Its finalizer lets go of their values.
internal sealed class Scheduling
#pragma warning restore CA1001
{
    // The pool also carries every continuation and socket operation, which must not use up the stacks for tasks.
    private readonly Allowance _taskBudget = Hop.NewBudget(), _poolBudget = Hop.NewBudget();
    private readonly Ledger<Operation> _pending = new(Limits.LinkedTasks, NoteLoss);
    private readonly Ledger<ScheduledWork> _queued = new(Limits.LinkedTasks, NoteLoss);
    private readonly Ledger<TaskHistory> _ended = new(Limits.EndedTasks);
    private readonly ThreadLocal<Worker> _workers = new(static () => new());

    public ScheduledWork? Running => _workers.Value!.Top.Work;

    public TaskHistory? HistoryOf(int task) => _pending.Find(task)?.History ?? _ended.Find(task);

    /// <summary>A task has been made, or an async method has suspended for the first time.</summary>
    public void Begin(int task, string operation)
    {
        var worker = _workers.Value!;
        var previous = worker.Started;
        (worker.Started, worker.IsQueueingTask) = (null, false);
        if (operation.StartsWith("Async: ", StringComparison.Ordinal))
        {
            if (Flow.Work is { } work) _pending.Put(task, new(work, null));
        }
        else if (operation.StartsWith("Task: ", StringComparison.Ordinal))
        {
            (worker.Started, worker.IsQueueingTask) = (Schedule(task, "Task.Run"), true);
        }
        else if (operation.StartsWith("Task.ContinueWith: ", StringComparison.Ordinal))
        {
            Schedule(task, "ContinueWith");
        }
        else if (operation == "Task.Unwrap" && previous is not null)
        {
            // What Task.Run returns for async work is a second task, which it makes right after the first.
            _pending.Put(task, new(previous, new(previous.Link), IsPromise: true));
        }
    }

    public void End(int task)
    {
        if (_pending.Take(task) is not { History: { } history } operation) return;

        // A delegate has left the stack by the time that its task completes.
        if (operation.IsPromise) history.Complete();
        _ended.Put(task, history);
    }

    /// <summary>The thread runs a task, resumes an async method, or tells a task's continuations that it has completed.</summary>
    public void Enter(int task, bool isNotifying)
    {
        var worker = _workers.Value!;
        worker.Push(isNotifying ? worker.Top.Work : _pending.Find(task)?.Work, isNotifying);
    }

    public void Leave() => _workers.Value!.Pop();

    public void Enqueue(long item)
    {
        var worker = _workers.Value!;
        var isTask = worker.IsQueueingTask || worker.Top.IsNotifying;
        (worker.Started, worker.IsQueueingTask) = (worker.IsQueueingTask ? worker.Started : null, false);
        if (isTask) return;

        var (hop, parent) = (Hop.Take("ThreadPool", _poolBudget), Flow.Current);
        if ((hop.IsPlumbing ? parent : new Link(hop, parent)) is { } link) _queued.Put(item, new(link, Flow.Run));
    }

    /// <summary>No event marks the end of an item but the start of the next.</summary>
    public void Dequeue(long item) => _workers.Value!.Restart(_queued.Take(item));

    private static void NoteLoss() => SchedulingTap.Note($"More than {Limits.LinkedTasks / 2} linked tasks are pending, so the oldest have lost their links.");

    private ScheduledWork Schedule(int task, string name)
    {
        var work = new ScheduledWork(new Link(Hop.Take(name, _taskBudget), Flow.Current), Flow.Run);
        _pending.Put(task, new(work, new(work.Link)));
        return work;
    }

    private sealed record Operation(ScheduledWork Work, TaskHistory? History, bool IsPromise = false);

    /// <summary>What one thread is in the middle of. Work nests where a continuation runs inline.</summary>
    private sealed class Worker
    {
        private readonly Stack<(ScheduledWork?, bool)> _outer = [];

        public (ScheduledWork? Work, bool IsNotifying) Top { get; private set; }

        /// <summary>The task that the thread has just started.</summary>
        public ScheduledWork? Started { get; set; }

        /// <summary>Whether the thread's next item for the pool is that task, which has its link already.</summary>
        public bool IsQueueingTask { get; set; }

        public void Push(ScheduledWork? work, bool isNotifying)
        {
            _outer.Push(Top);
            (Top, Started, IsQueueingTask) = ((work, isNotifying), null, false);
        }

        // There is nothing to go back to where listening began in the middle of the work.
        public void Pop() => Top = _outer.TryPop(out var outer) ? outer : default;

        public void Restart(ScheduledWork? work)
        {
            _outer.Clear();
            (Top, Started, IsQueueingTask) = ((work, false), null, false);
        }
    }
}
