namespace Inspector.Agent.Hosting;

/// <summary>Counts threads of ours that are in the app's code. .NET cannot stop one, so past the limit no more are started.</summary>
/// <param name="what">Follows their number in a sentence.</param>
internal sealed class CallCount(string what = "calls into the app have not returned yet")
{
    private int _count;

    /// <summary>Null while there is room.</summary>
    public Failure? Obstacle => ObstacleAt(Volatile.Read(ref _count));

    /// <summary>Counts one more, or says why not.</summary>
    public Failure? TryEnter()
    {
        var obstacle = ObstacleAt(Interlocked.Increment(ref _count) - 1);
        if (obstacle is not null) Leave();
        return obstacle;
    }

    /// <summary>For a thread that is running already.</summary>
    public void Enter() => Interlocked.Increment(ref _count);

    public void Leave() => Interlocked.Decrement(ref _count);

    private Failure? ObstacleAt(int count) =>
        count < Limits.AbandonedCalls ? null : new Failure(ErrorCode.Limit, $"{Limits.AbandonedCalls} earlier {what}, so no more are started.");
}
