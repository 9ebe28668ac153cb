using System.Diagnostics;
using System.Runtime.CompilerServices;
using Inspector;

namespace Tagger;

/// <summary>Tagged runs among activities.</summary>
internal static class Spanned
{
    private static readonly ActivitySource Source = new("Diner");
    private static readonly TaskCompletionSource Served = new(), Never = new();

    /// <summary>Creates a task in one activity and runs it in another. Answers with what the app sees as current inside the run.</summary>
    public static string? Serve()
    {
        TaggedTask task;
        using (Source.StartActivity("table")) task = Take();
        using var shift = Source.StartActivity("shift");
        string? current = null;
        _ = task.Run(async () =>
        {
            current = Activity.Current?.OperationName;
            await Served.Task;
            using var plate = Source.StartActivity("plate");
            Inspect.Log("plated");
        });
        Inspect.Log("next");
        return current;
    }

    public static void Ring() => Served.SetResult();

    /// <summary>Answers whether the fault that nobody looks at is still reported as unobserved.</summary>
    public static bool Fail()
    {
        var isReported = false;
        TaskScheduler.UnobservedTaskException += (_, _) => isReported = true;
        EndEachWay();
        GC.Collect();
        GC.WaitForPendingFinalizers();
        return isReported;
    }

    /// <summary>One task, made outside any span, whose every run schedules the next.</summary>
    public static void Repeat(int rounds)
    {
        var task = Inspect.CreateTask("round");
        using var done = new SemaphoreSlim(0);
        Round(rounds);
        done.Wait();

        void Round(int left) => task.Run(() =>
        {
            if (left > 1) ThreadPool.QueueUserWorkItem(_ => Round(left - 1));
            else done.Release();
        });
    }

    public static void Share(int runs)
    {
        for (var i = 0; i < runs; i++) _ = Inspect.CreateTask("shared").Run(() => Never.Task);
    }

    private static TaggedTask Take() => Inspect.CreateTask("serve");

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void EndEachWay()
    {
        try
        {
            Inspect.CreateTask("thrown").Run(Spill);
        }
        catch (FormatException)
        {
            Inspect.Log("mopped");
        }

        var (faulting, canceling, queueing) = (new TaskCompletionSource(), new TaskCompletionSource<int>(), new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously));
        _ = Inspect.CreateTask("faulted").Run(() => faulting.Task);
        _ = Inspect.CreateTask("canceled").Run(() => new ValueTask<int>(canceling.Task)).AsTask();
        _ = Inspect.CreateTask("queued").Run(() => queueing.Task);
        faulting.SetException(new TimeoutException("cold"));
        canceling.SetCanceled();
        queueing.SetResult();
    }

    private static void Spill() => throw new FormatException("spilt");
}
