using Inspector.Agent.Resources;

namespace Inspector.Agent.Tags;

/// <summary>One call of TaggedTask.Run. Execution contexts keep it, so it holds none of the app's objects, nor the run around it once it has returned.</summary>
internal sealed class TaggedRun(Link link)
{
    private TaggedRun? _outer;

    public Link Link => link;

    public void Enter()
    {
        _outer = Flow.Run;
        Flow.Run = this;
    }

    /// <summary>The call returns. What it has started keeps the run in its own execution context.</summary>
    public void Leave()
    {
        Flow.Run = _outer;
        _outer = null;
    }

    /// <summary>The run lasts until this task, which its work has returned, completes.</summary>
    public void Follow(Task task)
    {
        var history = TaskHistory.Begin(task, link);
        if (task.IsCompleted)
        {
            history?.Complete();
            return;
        }

        // Unlike an await, this takes from no other continuation its turn to run inline. Without a context of its own, it sees the completer's.
        var runsInline = (task.CreationOptions & TaskCreationOptions.RunContinuationsAsynchronously) == 0;
        using var suppressed = ExecutionContext.IsFlowSuppressed() ? default(AsyncFlowControl?) : ExecutionContext.SuppressFlow();
        _ = task.ContinueWith(
            static (_, history) => Recorder.Contain((TaskHistory?)history, static history => history?.Complete()),
            runsInline ? history : null,
            CancellationToken.None,
            TaskContinuationOptions.ExecuteSynchronously,
            TaskScheduler.Default);
    }
}
