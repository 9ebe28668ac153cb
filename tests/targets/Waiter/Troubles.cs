namespace Waiter;

/// <summary>Unhealthy ways to wait, and shapes that are hard to read.</summary>
public static class Troubles
{
    private static Task? _ping, _pong;
    private static volatile object?[] _churned = [];

    public static void Cycle()
    {
        // One source each, because a task resumes only its first waiter at once.
        TaskCompletionSource ping = new(), pong = new();
        (_ping, _pong) = (PingAsync(ping.Task), PongAsync(pong.Task));
        ping.SetResult();
        pong.SetResult();
    }

    public static void Block() => new Thread(WaitForAnswer) { Name = "reporter", IsBackground = true }.Start();

    public static void Starve()
    {
        ThreadPool.SetMinThreads(2, 1);
        ThreadPool.SetMaxThreads(2, 1);
        for (var i = 0; i < 5; i++) _ = Task.Run(WaitForAnswer);
    }

    /// <summary>On a thread with room for it, since the calls nest before the first one suspends.</summary>
    public static void Deep(int depth)
    {
        var thread = new Thread(() => _ = DescendAsync(depth), 64 * 1024 * 1024);
        thread.Start();
        thread.Join();
    }

    /// <summary>Each level awaits the one below twice, so there are 2 to that power ways from the bottom to the top.</summary>
    public static void Diamonds(int levels)
    {
        Task top = Scenes.AskAsync();
        for (var level = 0; level < levels; level++) top = Task.WhenAll(PassAsync(top), PassAsync(top));
    }

    /// <summary>Abandons pending tasks and their data for ever, while background collections run back to back.</summary>
    public static void Churn() => new Thread(() =>
    {
        _churned = new object?[2_000];
        for (var i = 0; ; i++)
        {
            _churned[i % _churned.Length] = PassAsync(new TaskCompletionSource(new byte[1_000]).Task);
            if (i % 500 == 0) GC.Collect(2, GCCollectionMode.Forced, blocking: false);
            if (i % 50 == 0) Thread.Sleep(1);
        }
    })
    { IsBackground = true }.Start();

    private static async Task PingAsync(Task start)
    {
        await start;
        await _pong!;
    }

    private static async Task PongAsync(Task start)
    {
        await start;
        await _ping!;
    }

    private static void WaitForAnswer() => Scenes.AskAsync().GetAwaiter().GetResult();

    private static async Task DescendAsync(int depth) => await (depth == 1 ? Scenes.Answer.Task : DescendAsync(depth - 1));

    private static async Task PassAsync(Task below) => await below;
}
