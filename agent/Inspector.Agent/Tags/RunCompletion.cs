using System.Runtime.CompilerServices;
using Inspector.Agent.Traces;

namespace Inspector.Agent.Tags;

/// <summary>What is left to do when the task that a tagged run has returned completes.</summary>
internal sealed class RunCompletion(TaskHistory? history, OwnSpan? span)
{
    // A continuation cannot be taken back, and runs may return one task, which never completes, again and again.
    private static readonly ConditionalWeakTable<Task, StrongBox<int>> Sharers = [];

    public static void Follow(Task task, Link link, OwnSpan? span)
    {
        var history = TaskHistory.Begin(task, link);
        if (task.IsCompleted)
        {
            new RunCompletion(history, span).Finish(task);
        }
        else if (history is not null || (span is not null && Interlocked.Increment(ref Sharers.GetOrCreateValue(task).Value) < Limits.RunsPerTask))
        {
            // A continuation that is queued is not on the stack that has completed the task.
            var runsInline = (task.CreationOptions & TaskCreationOptions.RunContinuationsAsynchronously) == 0;
            TaskEnd.Then(task, new RunCompletion(runsInline ? history : null, span), static (completion, ended) => completion.Finish(ended));
        }
        else
        {
            span?.Set("inspector.task.unfinished", true);
            span?.End();
        }
    }

    private void Finish(Task task)
    {
        if (TagTap.TakesStacks) history?.Complete();
        if (span is not null) RunSpans.End(span, task);
    }
}
