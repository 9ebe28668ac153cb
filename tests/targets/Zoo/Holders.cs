using System.Threading.Tasks.Sources;

namespace Zoo;

/// <summary>Gives its result once, as a pooled source does.</summary>
public sealed class OneShot : IValueTaskSource<int>
{
    private ManualResetValueTaskSourceCore<int> _core;

    public ValueTask<int> Finish(int result)
    {
        _core.SetResult(result);
        return new ValueTask<int>(this, _core.Version);
    }

    public int GetResult(short token)
    {
        var result = _core.GetResult(token);
        _core.Reset();
        return result;
    }

    public ValueTaskSourceStatus GetStatus(short token) => _core.GetStatus(token);

    public void OnCompleted(Action<object?> continuation, object? state, short token, ValueTaskSourceOnCompletedFlags flags) => _core.OnCompleted(continuation, state, token, flags);
}

public static class Holders
{
    public static Task<int> Finished = Task.FromResult(42);
    public static Task<int> Waiting = new TaskCompletionSource<int>().Task;
    public static Task Faulted = Task.FromException(new InvalidOperationException("boom"));
    public static Task Cancelled = Task.FromCanceled(new CancellationToken(canceled: true));
    public static Task Suspended = WaitAsync();
    public static ValueTask<string> Immediate = new("now");
#pragma warning disable CA2012 // It is kept unconsumed to show that looking leaves it so.
    public static ValueTask<int> Pooled = new OneShot().Finish(11);
#pragma warning restore CA2012
    public static Lazy<string> Unmade = new(() => Tripwires.Trip("lazy"));
    public static Lazy<int> Made = new(7);
    public static WeakReference<Line> Weak = new(Live.Order.Lines[0]);
    public static WeakReference Gone = new(null);
    public static CancellationToken Stopped = new(canceled: true);
    public static CancellationToken Running = new CancellationTokenSource().Token;
    public static Exception Failure = Caught();
    public static AggregateException Failures = new("two", new FormatException("a"), new TimeoutException("b"));

    private static async Task WaitAsync() => await Waiting;

    private static InvalidOperationException Caught()
    {
        try
        {
            throw new InvalidOperationException("outer", new FormatException("inner"));
        }
        catch (InvalidOperationException error)
        {
            return error;
        }
    }
}
