using System.Diagnostics.Tracing;
using Inspector;

namespace Tagger;

/// <summary>Schedules work in the ordinary ways.</summary>
internal static class Untagged
{
    private static readonly AsyncLocal<string> Ambient = new();

    public static void Run() => Finish(Task.Run(() => Say("run")));

    public static void Launch()
    {
        var cold = new Task(() => Say("started"));
        cold.Start(TaskScheduler.Default);
        Finish(cold);
        Finish(Task.Factory.StartNew(() => Say("long"), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default));
    }

    public static void Continue()
    {
        var source = new TaskCompletionSource();
        var next = Subscribe(source.Task);
        source.SetResult();
        Finish(next);
    }

    public static void Queue()
    {
        using var done = new SemaphoreSlim(0);
        ThreadPool.QueueUserWorkItem(_ => SayAndRelease("queued", done));
        done.Wait();
        ThreadPool.UnsafeQueueUserWorkItem(done => SayAndRelease("unsafe", done), done, preferLocal: true);
        done.Wait();
    }

    public static void Nest()
    {
        Ambient.Value = "a context of the app's own";
        Finish(Task.Run(OuterAsync));
    }

    /// <summary>A method that began outside any task resumes inline, inside one.</summary>
    public static void Bystander()
    {
        var source = new TaskCompletionSource();
        var waiting = WaitAsync(source.Task);
        Finish(Task.Run(() =>
        {
            source.SetResult();
            Say("completer");
        }));
        Finish(waiting);
    }

    public static void Mix() => Finish(Inspect.CreateTask("outer").Run(() => Task.Run(() => Inspect.CreateTask("inner").Run(MixedAsync))));

    public static void Respawn(int rounds)
    {
        var done = new TaskCompletionSource();
        Step(rounds, done);
        Finish(done.Task);
    }

    /// <summary>Continuations of a task that never completes.</summary>
    public static void Abandon(int count)
    {
        for (var i = 0; i < count; i++) _ = Subscribe(new TaskCompletionSource().Task);
    }

    public static string Sources() => string.Join(' ', EventSource.GetSources().Where(source => source.Name.EndsWith("EventSource", StringComparison.Ordinal) && source.IsEnabled()).Select(source => source.Name.Split('.')[^1]).Order());

    private static void Say(string what) => Inspect.Log(what);

    private static void SayAndRelease(string what, SemaphoreSlim done)
    {
        Say(what);
        done.Release();
    }

    private static Task Subscribe(Task task) => task.ContinueWith(_ => Say("continued"), TaskScheduler.Default);

    private static async Task OuterAsync()
    {
        await Task.Delay(1);
        await Task.Yield();
        await Task.Run(InnerAsync);
        Say("back");
    }

    private static async Task InnerAsync()
    {
        await Task.Delay(1);
        Say("nested");
    }

    private static async Task WaitAsync(Task task)
    {
        await task;
        Say("bystander");
    }

    private static async Task MixedAsync()
    {
        await Task.Yield();
        Say("mixed");
    }

    private static void Step(int left, TaskCompletionSource done)
    {
        if (left > 0)
        {
            _ = Task.Run(() => Step(left - 1, done));
            return;
        }

        Say("respawned");
        done.SetResult();
    }

    // Wait could run the task on this thread.
    private static void Finish(Task task) => ((IAsyncResult)task).AsyncWaitHandle.WaitOne();
}
