using Inspector.Agent.Resources;

namespace Inspector.Agent.Tags;

internal static class TaskEnd
{
    /// <summary>
    /// Runs work of ours when one of the app's tasks completes. Unlike an await, this takes from no other continuation its turn to run inline.
    /// Without a context of its own, it sees the completer's.
    /// </summary>
    public static void Then<T>(Task task, T state, Action<T, Task> work)
    {
        using var suppressed = ExecutionContext.IsFlowSuppressed() ? default(AsyncFlowControl?) : ExecutionContext.SuppressFlow();
        _ = task.ContinueWith(
            ended => Recorder.Contain((state, ended, work), static call => call.work(call.state, call.ended)),
            CancellationToken.None,
            TaskContinuationOptions.ExecuteSynchronously,
            TaskScheduler.Default);
    }
}
