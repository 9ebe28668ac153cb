namespace Inspector.Viewer;

/// <summary>Serves a request to one of the host's actors by work that waits on a target.</summary>
internal static class TargetWork
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(20);

    /// <summary>The work's token is cancelled with the request, and its failure becomes the reply.</summary>
    public static Outcome<T> Serve<T>(this PageWatcher targets, ActorCall call, string actor, Func<AttachedTarget, CancellationToken, Task<T>> work)
    {
        if (targets.Find(actor) is not { } target) return new Failure(ErrorCode.Unreachable, "The target has gone.");
        using var cancellation = new CancellationTokenSource();
        try
        {
            var task = work(target, cancellation.Token);
            while (Task.WaitAny([task], Poll) < 0)
            {
                if (call.IsCancelled) cancellation.Cancel();
            }

            return task.GetAwaiter().GetResult();
        }
        catch (InspectorException error)
        {
            return error.Failure;
        }
        catch (OperationCanceledException)
        {
            return ActorCall.Cancelled;
        }
    }
}
