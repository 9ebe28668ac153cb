using System.Diagnostics;
using System.Runtime.CompilerServices;
using Inspector;

namespace Tagger;

/// <summary>Loops to measure. Each timed one answers with its milliseconds.</summary>
internal static class Costs
{
    private static readonly ActivitySource Source = new("Tagger");
    private static readonly Action Work = Count;
    private static long _count;

    /// <summary>The bytes that creating and running this many tasks allocates, in each form of Run.</summary>
    public static long Allocated(int tasks)
    {
        EachForm();
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var i = 0; i < tasks; i++) EachForm();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    public static long Memory() => GC.GetTotalMemory(forceFullCollection: true);

    public static double Calls(int count) => Time(count, static count =>
    {
        for (var i = 0; i < count; i++) Work();
    });

    public static double Tags(int count) => Time(count, static count =>
    {
        for (var i = 0; i < count; i++) Inspect.CreateTask("work").Run(Work);
    });

    public static double Activities(int count) => Time(count, static count =>
    {
        for (var i = 0; i < count; i++)
        {
            using var activity = Source.StartActivity("work");
            Work();
        }
    });

    public static double Tasks(int count) => Time(count, static count => RepeatAsync(count, static () => Task.Run(Work)).Wait());

    public static double Yields(int count) => Time(count, static count => RepeatAsync(count, static async () =>
    {
        await Task.Yield();
        Work();
    }).Wait());

    private static async Task RepeatAsync(int count, Func<Task> step)
    {
        for (var i = 0; i < count; i++) await step();
    }

    private static double Time(int count, Action<int> loop)
    {
        var (before, start) = (_count, Stopwatch.GetTimestamp());
        loop(count);
        return _count == before + count ? Stopwatch.GetElapsedTime(start).TotalMilliseconds : throw new InvalidOperationException("Some work did not run.");
    }

    private static void EachForm()
    {
        var task = Inspect.CreateTask("work");
        task.Run(Work);
        task.Run(1, static step => { _count += step; });
        _count += task.Run(static () => 1) + task.Run(1, static step => step);
        task.Run(static () => Task.CompletedTask).Wait();
        var done = task.Run(static () => new ValueTask<int>(1));
        if (done.IsCompleted) _count += done.Result;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Count() => _count++;
}
