using System.Diagnostics;
using System.Runtime.CompilerServices;
using Inspector.Agent.Hosting;

namespace Inspector.Agent.Scripts;

/// <summary>
/// One submission, run for real. Each piece of it between two awaits gets a thread of ours, so it needs no thread pool,
/// can block on its own tasks, and cannot end the app by throwing. Inspector.Prompt knows this class by name.
/// </summary>
internal sealed class ScriptRun(AsyncLocal<StrongBox<bool>?> flow, StrongBox<bool> stopped) : SynchronizationContext
{
    private const int StackBytes = 4 * 1024 * 1024;

    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(20), Grace = TimeSpan.FromSeconds(1);

    // An abandoned run that only awaits holds no thread, and so is not counted.
    private static readonly CallCount Blocked = new("entries are still blocked in the app");

    private readonly TaskCompletionSource<(object? Result, Exception? Thrown)> _ended = new();
    private int _threads;
    private bool _isCounted;
    private volatile bool _isOver;

    /// <summary>Calls <paramref name="stop"/> at the time-out or on cancellation, and then waits a moment more.</summary>
    public Outcome<(object? Result, Exception? Thrown)> Wait(Func<Task<object?>> code, TimeSpan patience, Func<bool> isCancelled, Action stop)
    {
        if (Blocked.Obstacle is { } full) return full;

        Post(_ => Start(code), null);
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < patience && !isCancelled() && !_ended.Task.Wait(Poll);)
        {
        }

        var isInTime = _ended.Task.IsCompleted;
        if (!isInTime) stop();
        var hasEnded = _ended.Task.Wait(Grace);
        _isOver = true;
        if (isInTime) return _ended.Task.Result;
        lock (_ended)
        {
            _isCounted = !hasEnded && _threads > 0;
            if (_isCounted) Blocked.Enter();
        }

        return new Failure(
            isCancelled() ? ErrorCode.Cancelled : ErrorCode.TimedOut,
            (isCancelled() ? "The code was cancelled" : FormattableString.Invariant($"The code took over {patience.TotalSeconds:0.###} s"))
            + (hasEnded ? ", and has been stopped." : ". It is blocked in a call or an await, so it was abandoned: it stops when that returns."));
    }

    // What the code has left running goes on in the pool, like the app's own work.
    public override void Post(SendOrPostCallback d, object? state)
    {
        if (_isOver) ThreadPool.UnsafeQueueUserWorkItem(_ => AgentLog.Contain("Code that a console has left running", () => d(state)), null);
        else AgentThread.Start("Inspector script", () => Continue(d, state), StackBytes, runsAppCode: true);
    }

    private void Continue(SendOrPostCallback callback, object? state)
    {
        SetSynchronizationContext(this);
        lock (_ended) _threads++;
        try
        {
            callback(state);
        }
        finally
        {
            lock (_ended)
            {
                if (--_threads == 0 && _isCounted)
                {
                    _isCounted = false;
                    Blocked.Leave();
                }
            }
        }
    }

    private void Start(Func<Task<object?>> code)
    {
        flow.Value = stopped;
        try
        {
            code().ContinueWith(End, CancellationToken.None, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);
        }
        catch (Exception thrown)
        {
            _ended.TrySetResult((null, thrown));
        }
    }

    private void End(Task<object?> task) => _ended.TrySetResult(Outcome(task));

    /// <summary>Of a task that has completed.</summary>
    public static (object? Result, Exception? Thrown) Outcome(Task<object?> task) =>
        task.IsCompletedSuccessfully ? (task.Result, null) : (null, task.Exception?.InnerException ?? new TaskCanceledException(task));
}
