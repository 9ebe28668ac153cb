using System.Reflection;
using System.Runtime.CompilerServices;
using Inspector.Agent.Tags;

namespace Inspector.Tests.Tags;

/// <summary>With the taps open in this very process.</summary>
public sealed class TaskHistoryTests
{
    [Fact]
    public async Task A_tagged_task_knows_where_it_was_created_and_completed_and_a_shared_one_does_not()
    {
        using var tap = new TagTap();
        var (source, task) = (new TaskCompletionSource(), Create());
        var history = TaskHistory.Of(task.Run(() => source.Task))!;
        Assert.Equal(("order", nameof(Create)), (history.Name, FirstOf(history.Created(_ => { }))));
        Assert.Null(history.Completed(_ => { }));

        Complete(source);
        Assert.Equal(nameof(Complete), FirstOf(history.Completed(_ => { })));
        Assert.Null(TaskHistory.Of(task.Run(() => Task.CompletedTask)));
        Assert.Null(TaskHistory.Of(task.Run(() => Task.FromResult(true))));
        Assert.NotNull(TaskHistory.Of(task.Run(() => Task.FromResult("fresh"))));
        await source.Task;
    }

    [Fact]
    public async Task So_does_the_task_that_Task_Run_returns_while_the_switch_is_on()
    {
        using var tap = new SchedulingTap();
        var source = new TaskCompletionSource();
        var task = Start(source.Task);
        Assert.Equal(("Task.Run", nameof(Start)), (TaskHistory.Of(task)?.Name, FirstOf(TaskHistory.Of(task)?.Created(_ => { }))));

        // Until it waits for the source, it could be completed by the pool alone, with none of our frames.
        var continuation = typeof(Task).GetField("m_continuationObject", BindingFlags.NonPublic | BindingFlags.Instance)!;
        await Wait.Until(() => continuation.GetValue(source.Task) is not null);
        Complete(source);
        await task;
        Assert.Equal(nameof(Complete), FirstOf(TaskHistory.Of(task)?.Completed(_ => { })));
        Assert.Null(TaskHistory.Of(source.Task));
    }

    private static string? FirstOf(CallChain? chain) => typeof(TaskHistoryTests).Module.ResolveMethod(chain!.Frames.First(frame => !frame.Link).Token)?.Name;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static TaggedTask Create() => Inspect.CreateTask("order");

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Complete(TaskCompletionSource source) => source.SetResult();

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Task Start(Task gate) => Task.Run(() => gate);
}
